import { writeFileSync } from 'node:fs';
import type { Reporter, TestModule } from 'vitest/node';

export interface Tally {
  passed: number;
  failed: number;
  /** Each skipped test, with its reason. */
  skipped: string[];
}

/** A Vitest reporter that writes the totals to the file in ORRERY_TEST_TALLY. */
export default class TallyReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const tally: Tally = { passed: 0, failed: 0, skipped: [] };
    for (const module of modules) {
      const failedBefore = tally.failed;
      for (const test of module.children.allTests()) {
        const result = test.result();
        if (result.state === 'passed') tally.passed++;
        else if (result.state === 'skipped') tally.skipped.push([test.fullName, result.note ?? []].flat().join(': '));
        else tally.failed++;
      }
      // A file that does not load, or whose set-up throws, has no failed test to show for it.
      if (!module.ok() && tally.failed === failedBefore) tally.failed++;
    }
    writeFileSync(process.env.ORRERY_TEST_TALLY ?? '', JSON.stringify(tally));
  }
}
