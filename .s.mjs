let t = performance.now();
const m = await import('logveil');
console.log('import', performance.now() - t);
t = performance.now();
m.redact({ key: 'a'.repeat(64) });
console.log('redact', performance.now() - t);
