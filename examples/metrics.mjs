// Publishes the redactor's counts with prom-client.
import { createRedactor } from 'logveil';
import { Counter, register } from 'prom-client';

const redactor = createRedactor();

function publish(name, help, labelName, read) {
  new Counter({
    name,
    help,
    labelNames: [labelName],
    collect() {
      this.reset();
      for (const [label, count] of Object.entries(read(redactor.stats()))) this.labels(label).inc(count);
    },
  });
}
publish('logveil_findings_total', 'Values hidden', 'rule', ({ findings }) => findings);
publish('logveil_problems_total', 'Failures and limit hits', 'kind', ({ failures, limitHits }) => ({
  failures,
  ...limitHits,
}));

redactor.text('receipt to ida@example.com');
console.log(await register.metrics());
