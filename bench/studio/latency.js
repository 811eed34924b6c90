// Measures how long the Tuner takes to show a note, and whether that grows over a long practice.
//   npm run latency -- [--minutes 30] [--solfa PATH] [--chromium PATH]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { installProbe } from "./probe.js";

const RATE = 48_000;
const NOTES = { A2: 110, G3: 196, E4: 329.63, C5: 523.25 };
const NOTE_SECONDS = 0.6;

/** Long enough for the Tuner to let go of a note, and no multiple of any block or frame. */
const REST_SECONDS = 1.1137;
const REPORTS = 6;

const { values: options } = parseArgs({
  options: {
    minutes: { type: "string", default: "1" },
    solfa: { type: "string", default: "solfa" },
    chromium: { type: "string", default: process.env.SOLFA_CHROMIUM ?? "/usr/bin/chromium" },
  },
});

const folder = await mkdtemp(join(tmpdir(), "solfa-latency-"));
const server = spawn(options.solfa, ["studio", "--no-open", "--port", "0", "--data", folder], {
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  const [line] = await once(createInterface(server.stdout), "line");
  await writeFile(join(folder, "notes.wav"), wavOf(Object.values(NOTES).flatMap(restAndNote)));
  await measure(line.slice(line.indexOf("http")), join(folder, "notes.wav"));
} finally {
  server.kill();
  await once(server, "exit");
  await rm(folder, { recursive: true });
}

/** @param {string} address @param {string} microphone */
async function measure(address, microphone) {
  const browser = await chromium.launch({
    executablePath: options.chromium,
    args: [
      "--use-fake-ui-for-media-stream",
      "--use-fake-device-for-media-stream",
      `--use-file-for-fake-audio-capture=${microphone}`,
    ],
  });
  try {
    const page = await browser.newPage({ locale: "en", viewport: { width: 900, height: 640 } });
    await page.goto(`${address}#tuner`);
    const probe = await page.evaluateHandle(installProbe, Object.keys(NOTES));
    await page.getByRole("button", { name: "Start listening" }).click();

    console.log(`Milliseconds from a note's first sample to the frame that shows its name, on ${availableParallelism()} cores`);
    console.log(row("minute", "notes", "missed", "median", "95%", "worst", "load", "server MB"));
    const all = [];
    for (let report = 1; report <= REPORTS; report++) {
      await page.waitForTimeout((Number(options.minutes) * 60_000) / REPORTS);
      const delays = await probe.evaluate((take) => take());
      all.push(...delays);
      console.log(
        row(
          ((report * Number(options.minutes)) / REPORTS).toFixed(1),
          ...summary(delays),
          loadavg()[0].toFixed(1),
          await serverMegabytes(),
        ),
      );
    }

    console.log(row("all", ...summary(all)));
  } finally {
    await browser.close();
  }
}

/** @param {(number | null)[]} delays */
function summary(delays) {
  const shown = delays.filter((delay) => delay !== null).sort((a, b) => a - b);
  return [
    delays.length,
    delays.length - shown.length,
    ...[0.5, 0.95, 1].map((share) => Math.round(shown[Math.floor(share * (shown.length - 1))])),
  ];
}

/** @param {(string | number)[]} cells */
function row(...cells) {
  return cells.map((cell) => String(cell).padStart(10)).join("");
}

async function serverMegabytes() {
  const kilobytes = /VmRSS:\s*(\d+)/.exec(await readFile(`/proc/${server.pid}/status`, "utf8").catch(() => ""))?.[1];
  return kilobytes ? Math.round(Number(kilobytes) / 1024) : "-";
}

/** @param {number} hertz */
function restAndNote(hertz) {
  const sample = (/** @type {number} */ index) =>
    [1, 2, 3, 4, 5].reduce((sum, partial) => sum + (0.2 / partial) * Math.sin((2 * Math.PI * partial * hertz * index) / RATE), 0);
  return [
    ...Array(Math.round(REST_SECONDS * RATE)).fill(0),
    ...Array.from({ length: NOTE_SECONDS * RATE }, (_, index) => sample(index)),
  ];
}

/** @param {number[]} samples */
function wavOf(samples) {
  const word = (/** @type {number} */ value) => Buffer.from(Uint32Array.of(value).buffer);
  const data = Buffer.from(Int16Array.from(samples, (sample) => 32767 * sample).buffer);
  const monoPcm16 = [word(0x0001_0001), word(RATE), word(2 * RATE), word(0x0010_0002)];
  return Buffer.concat([
    Buffer.from("RIFF"),
    word(36 + data.length),
    Buffer.from("WAVEfmt "),
    word(16),
    ...monoPcm16,
    Buffer.from("data"),
    word(data.length),
    data,
  ]);
}
