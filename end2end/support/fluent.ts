import { readFileSync } from "node:fs";
import { FluentBundle, FluentResource, type FluentVariable } from "@fluent/bundle";
import { expect } from "@playwright/test";

export const TRANSLATIONS = ["de", "fr", "es", "pt-BR", "it", "nl", "pl", "ru", "tr", "ja", "zh-CN", "ar"];

export type Words = (key: string, values?: Record<string, FluentVariable>) => string;

/** A language's file as Mozilla's own Fluent reads it, which shares no code with the server. */
export function wordsIn(tag: string): Words {
  const bundle = new FluentBundle(tag, { useIsolating: false });
  expect(bundle.addResource(new FluentResource(readFileSync(`../locales/${tag}.ftl`, "utf8")))).toEqual([]);
  return (key, values = {}) => {
    const pattern = bundle.getMessage(key)?.value;
    if (!pattern) throw new Error(`${tag}.ftl lacks ${key}`);
    return bundle.formatPattern(pattern, { site: "Latchkey", ...values });
  };
}

/** Without the marks that isolate a value in right-to-left text. */
export function plain(text: string | null): string {
  return (text ?? "").replace(/[\u2068\u2069]/g, "");
}
