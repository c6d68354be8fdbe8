// Loaded into the command line with --require. DISK_FAULT is `kill:N` or `fail:N`, for the Nth call that changes a file.
const fs = require('node:fs');

const [fault, nth] = process.env.DISK_FAULT.split(':');
let calls = 0;
for (const name of ['writeFileSync', 'renameSync', 'rmSync']) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (++calls !== Number(nth)) return original(...args);
    if (fault === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC', syscall: 'write' });
  };
}
