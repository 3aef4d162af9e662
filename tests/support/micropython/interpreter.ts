/** MicroPython's own WebAssembly build, with machine.py between it and emulated hardware. */
import { readFileSync } from 'node:fs';

const MACHINE = readFileSync(new URL('machine.py', import.meta.url), 'utf8');
/** About what a Pico has free. */
const HEAP_BYTES = 192 * 1024;
const PYSTACK_WORDS = 2048;
const SOFT_RESET = 256;

/** The build keeps its link to JavaScript in globals, so each instance has to put its own back. */
const ownGlobals = () =>
  Object.fromEntries(
    Object.entries(globalThis).filter(([name]) => /^(Module$|proxy_js_)/.test(name)),
  );

const listFiles = ({ FS }) => ['/', '/lib'].flatMap((folder) => FS.readdir(folder));

/** Thrown by the hardware to raise an exception in Python. */
export class Raise extends Error {
  constructor(kind, argument) {
    super(`${kind}: ${argument}`);
    this.raises = [kind, argument];
  }
}

export class Interpreter {
  output = '';

  /** `hardware` has the functions that machine.py asks for. */
  static async load(hardware) {
    const { loadMicroPython } = await import('@micropython/micropython-webassembly-pyscript');
    const interpreter = new Interpreter();
    const python = await loadMicroPython({
      heapsize: HEAP_BYTES,
      linebuffer: false,
      stdin: () => null,
      stdout: ([byte]) => (interpreter.output += String.fromCharCode(byte)),
    });
    python.FS.mkdirTree('/lib');
    python.FS.writeFile('/lib/machine.py', MACHINE);
    const firstFiles = listFiles(python);
    return Object.assign(interpreter, { python, hardware, firstFiles, globals: ownGlobals() });
  }

  /** Starts with an empty heap. The REPL stays raw if it was. */
  restart() {
    this.enter(({ _module, registerJsModule, runPython, replInit }) => {
      _module.ccall('mp_js_init', null, ['number', 'number'], [PYSTACK_WORDS, HEAP_BYTES]);
      _module.ccall('proxy_c_init', null, [], []);
      registerJsModule('hardware', { call: (request) => this.serve(request) });
      runPython('__import__("machine")');
      replInit();
    });
    this.globals = ownGlobals();
  }

  /** Whether the byte asks for a soft reset. */
  type(byte) {
    return this.enter((python) => python.replProcessChar(byte)) === SOFT_RESET;
  }

  fireTimer() {
    this.enter((python) => python.runPython('__import__("machine").fire_timer()'));
  }

  /** A board ends its lines with CR LF. */
  takeOutput() {
    const text = this.output.replace(/\r?\n/g, '\r\n');
    this.output = '';
    return text;
  }

  get storedFiles() {
    return listFiles(this.python).filter((name) => !this.firstFiles.includes(name));
  }

  /** An error of the hardware cannot cross the interpreter's stack, so it waits until that is left. */
  enter(work) {
    Object.assign(globalThis, this.globals);
    const result = work(this.python);
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
    return result;
  }

  serve(request) {
    const [name, args] = JSON.parse(request);
    try {
      return JSON.stringify({ value: this.hardware[name](...args) });
    } catch (error) {
      if (error instanceof Raise) return JSON.stringify({ raises: error.raises });
      this.failure ??= error;
      return JSON.stringify({ raises: ['ValueError', 'the emulator has halted'] });
    }
  }
}
