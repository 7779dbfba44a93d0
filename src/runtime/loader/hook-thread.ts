// What `module.register` loads on Node's loader thread: the hooks that its address names, in their asynchronous form.
import { forNode, type HookModule, runAwaiting } from "./hooks.ts";

const { searchParams } = new URL(import.meta.url);
const { createHooks }: HookModule<unknown> = await import(String(searchParams.get("hooks")));
const hooks = createHooks(JSON.parse(String(searchParams.get("data"))));

export const resolve = forNode(hooks.resolve, runAwaiting);
export const load = forNode(hooks.load, runAwaiting);
