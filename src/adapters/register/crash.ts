// Node prints its crash report from C++, past process.stderr, once `process._fatalException` says that no handler
// took the error. Wrapping that function, unlike adding a listener, changes nothing that the app's handlers can see.
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';

interface Crashing {
  _fatalException: (this: unknown, error: unknown, fromPromise: boolean) => boolean;
  reallyExit(code: number): never;
}

const HANDLER_THREW = 7;
const RETHROWN = 'logveil:rethrown';

/** Node keeps the place of a module's syntax error hidden, and adds it to the stack when the error leaves a script. */
function addPlace(error: SyntaxError): void {
  const { stack } = error;
  try {
    runInNewContext('throw error', { error }, RETHROWN);
  } catch {
    if (error.stack?.startsWith(RETHROWN)) error.stack = stack;
  }
}

/** An 'error' event that nobody listened to carries a function that says where it was emitted. */
function addEmitter(error: Error): void {
  const key = Object.getOwnPropertySymbols(error).find((key) => key.description === 'kEnhanceStackBeforeInspector');
  if (key) error.stack = (Reflect.get(error, key) as () => string).call(error);
}

function describe(error: unknown): string {
  try {
    if (error instanceof SyntaxError) addPlace(error);
    if (error instanceof Error) addEmitter(error);
  } catch {
    // A frozen error is printed as it is.
  }
  try {
    const depth = Math.max(inspect.defaultOptions.depth ?? 0, 5);
    return typeof error === 'string' ? error : inspect(error, { colors: false, customInspect: false, depth });
  } catch {
    return 'An uncaught error could not be printed.';
  }
}

/** Has `print` write the report of an uncaught error or rejection in Node's place, then exits with Node's code. */
export function onCrash(print: (report: string) => void): void {
  const target = process as unknown as Crashing;
  const handle = target._fatalException;

  function die(error: unknown, code: number): never {
    try {
      print(describe(error));
      if (process.report.reportOnUncaughtException) process.report.writeReport(error as Error);
    } catch {
      // Throwing from here would have Node print after all.
    }
    return target.reallyExit(code);
  }

  target._fatalException = function (error, fromPromise) {
    try {
      if (handle.call(this, error, fromPromise)) return true;
    } catch (thrown) {
      die(thrown, HANDLER_THREW);
    }
    die(error, Number(process.exitCode ?? 1));
  };
}
