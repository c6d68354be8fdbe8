// Mocha's spec reporter, which also adds its counts to the file that .ci/run totals.
const { appendFileSync } = require('node:fs');
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => {
      if (process.env.METASMITH_TALLY)
        appendFileSync(process.env.METASMITH_TALLY, `${this.stats.passes} ${this.stats.failures}\n`);
    });
  }
};
