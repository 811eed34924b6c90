import { translated } from "./language";

/** Why the server refused, as data: the `cause` beside its English sentence. */
export interface Cause {
  kind: string;
  path: string | null;
  format: string | null;
  value: string | null;
  limit: Limit | null;
}

interface Limit {
  value: number;
  unit: string;
  found: number | null;
}

/** A sentence for each kind of cause. Where there is none, the server's own is shown. */
type Sentences = Partial<Record<string, (cause: Cause) => string | undefined>>;

const CHINESE_AMOUNTS: Partial<Record<string, (amount: number) => string>> = {
  bytes: (bytes) => `${Math.round(bytes / 2 ** 20)} MB`,
  seconds: (seconds) => `${Math.ceil(seconds / 60)} 分鐘`,
  channels: (channels) => `${channels} 個聲道`,
  hertz: (hertz) => `${hertz} Hz`,
};

function chineseLimit({ value, unit, found }: Limit): string | undefined {
  const amount = CHINESE_AMOUNTS[unit];
  return amount && `超出 ${amount(value)} 的限制${found === null ? "" : `（實際為 ${amount(found)}）`}。`;
}

const place = (path: string | null) => (path === null ? "檔案" : `「${path}」`);

const chinese: Sentences = {
  "not-found": ({ path }) => `找不到${place(path)}。`,
  "access-denied": ({ path }) => `沒有讀取${place(path)}的權限。`,
  unreadable: ({ path }) => `無法讀取${place(path)}，請再試一次。`,
  unwritable: ({ path }) => `無法寫入${place(path)}，請檢查權限與磁碟空間。`,
  empty: () => "這個檔案是空的。",
  "wrong-format": ({ path }) => `${place(path)}不是這裡能讀取的格式。`,
  "missing-decoder": ({ format }) => `這台電腦缺少${format === null ? "所需" : ` ${format} `}的解碼器，請安裝 ffmpeg。`,
  damaged: ({ format, path }) => `${format === null ? place(path) : `這個 ${format} 檔案`}已損壞或不完整。`,
  "over-limit": ({ limit }) => (limit && chineseLimit(limit)) ?? "內容太多，超出了限制。",
  "newer-version": ({ path }) => `${place(path)}來自較新的版本，請更新 Solfa。`,
  "nothing-heard": () => "錄音沒有聲音、太短，或聽不到所需的內容。",
  "invalid-value": ({ value }) => (value === null ? "輸入的內容不正確，或超出範圍。" : `無法辨識「${value}」，請檢查拼寫。`),
};

const english: Sentences = {};
const text = translated({ en: { sentences: english }, zh: { sentences: chinese } });

/** The cause in the page's language, if there are words for it. */
export const explain = (cause?: Cause) => cause && text.sentences[cause.kind]?.(cause);
