// The script with which a build tries a page's notebook, without the page.
import type { Cargo } from "./program.ts";
import type { Halt } from "./runner.ts";
import { openSession } from "./session.ts";

export async function rehearse(cargo: Cargo, report: (halt: Halt | undefined) => void): Promise<void> {
  const session = await openSession(cargo, () => {});
  report(await session.run(() => {}));
}
