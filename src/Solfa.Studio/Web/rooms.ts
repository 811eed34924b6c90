import { chords } from "./rooms/chords/Chords";
import { library } from "./rooms/library/Library";
import { progress } from "./rooms/progress/Progress";
import { sing } from "./rooms/sing/Sing";
import { songs } from "./rooms/songs/Songs";
import { trainer } from "./rooms/trainer/Trainer";
import { tuner } from "./rooms/tuner/Tuner";
import type { Room } from "./shell/room";

/** In the order of the menu. The first is where the studio opens. */
export const rooms: readonly [Room, ...Room[]] = [songs, tuner, trainer, sing, chords, library, progress];
