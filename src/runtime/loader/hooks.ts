// Node has two ways to hook imports: `registerHooks`, which is synchronous, and the deprecated `register`, which is
// asynchronous and has a thread of its own. Our hooks are generators, which yield each call of `next`, and so serve both.
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { moduleUrl } from "../installation.ts";

/** Work that yields values or promises, and is resumed with what they come to. */
export type Steps<Result> = Generator<unknown, Result, unknown>;
export type Next<Context, Result> = (name: string, context: Context) => Steps<Result>;
export type Hook<Context, Result> = (name: string, context: Context, next: Next<Context, Result>) => Steps<Result>;

export interface Hooks {
  readonly resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  readonly load: Hook<LoadHookContext, LoadFnOutput>;
}

/** A module that makes hooks. It names itself, and `data` is JSON, so that the loader thread can make them too. */
export interface HookModule<Data> {
  readonly HOOKS_URL: string;
  createHooks(data: Data): Hooks;
}

/** Node's own form of a hook. */
type NodeHook<Context> = (name: string, context: Context, next: (name: string, context: Context) => unknown) => unknown;

/**
 * For each line of Node, the minor and patch version from which tsx uses `registerHooks`. Ours must be of the same
 * kind as tsx's to stand in front of them, since every synchronous hook runs before any asynchronous one.
 */
const SYNCHRONOUS_FROM: Record<number, readonly [number, number]> = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };

export function usesSynchronousHooks(version: string): boolean {
  const [major, minor, patch] = version.split(".").map((part) => Number.parseInt(part, 10));
  const from = SYNCHRONOUS_FROM[major];
  return from ? (minor - from[0] || patch - from[1]) >= 0 : major >= 26;
}

/** Puts a module's hooks in front of those that this process has. */
export function installHooks<Data>({ HOOKS_URL, createHooks }: HookModule<Data>, data: Data): void {
  if (usesSynchronousHooks(process.versions.node)) {
    const { resolve, load } = createHooks(data);
    const { registerHooks } = Module as unknown as { registerHooks(hooks: object): void };
    registerHooks({ resolve: forNode(resolve, runNow), load: forNode(load, runNow) });
  } else {
    const query = new URLSearchParams({ hooks: HOOKS_URL, data: JSON.stringify(data) });
    Module.register(`${moduleUrl("runtime/loader/hook-thread")}?${query}`);
  }
}

export function forNode<Context extends { conditions?: Iterable<string> }, Result>(
  hook: Hook<Context, Result>,
  run: (steps: Steps<Result>) => unknown,
): NodeHook<Context> {
  return (name, context, next) => {
    // Only synchronous hooks are asked about `require`, which is to behave alike on every version.
    if ([...(context.conditions ?? [])].includes("require")) return next(name, context);
    return run(
      hook(name, context, function* (...args) {
        return (yield next(...args)) as Result;
      }),
    );
  };
}

function runNow<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}

export async function runAwaiting<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}
