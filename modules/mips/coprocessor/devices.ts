/** The memory-mapped keyboard and display of MARS and SPIM. */
import {
  allOf,
  always,
  bundle,
  cat,
  enumeration,
  indexBits,
  input,
  Module,
  output,
  outputReg,
  posedge,
  reg,
  type Signal,
  select,
  stateMachine,
  when,
} from "../../../hdl/index.ts";
import { Access } from "../control.ts";
import { LoadAligner, StoreAligner } from "../load-store.ts";
import { Store } from "../main-memory.ts";
import { DeviceLines } from "./coprocessor0.ts";

/** By bits 3 and 2 of the address. A control register has "ready" in bit 0, and "interrupt enable" in bit 1. */
const DeviceRegister = enumeration(2, ["KeyboardControl", "KeyboardData", "DisplayControl", "DisplayData"]);

/** Cycles from one key to the next, so that a program has time for each, and that a character takes to print. */
const KEY_CYCLES = 1000;
const PRINT_CYCLES = 16;

/** The host has a key, or has none yet, or with `ended` will never have one. */
export const KeyAnswer = bundle({ valid: 1, key: 8, ended: 1 });

/** A character for the host to print, shown for one cycle. */
export const Printed = bundle({ valid: 1, character: 8 });

/**
 * Holds one key until the program reads it. It asks the host for one only while the program polls or has enabled
 * its interrupt, so that it takes no input that is meant for a system call.
 */
export class Keyboard extends Module {
  clk = input(1);
  rst = input(1);
  request = output(1);
  /** Counts only in a cycle with a `request`. */
  answer = input(KeyAnswer);
  read_control = input(1);
  write_control = input(1);
  enable_in = input(1);
  read_data = input(1);
  ready = outputReg(1, { reset: 0 });
  enable = outputReg(1, { reset: 0 });
  key = outputReg(8, { reset: 0 });
  line = output(1);
  possible = output(1);

  polled = reg(1, { reset: 0 });
  ended = reg(1, { reset: 0 });
  pause = reg(indexBits(KEY_CYCLES + 1), { reset: 0 });

  build(): void {
    const { request, answer, ready, enable, polled, ended, pause } = this;
    request.assign(allOf(polled.or(enable), ready.not(), ended.not(), pause.eq(0)));
    this.line.assign(enable.and(ready));
    this.possible.assign(enable.and(ready.or(ended.not())));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(pause.ne(0), () => pause.next(pause.sub(1)));
      when(this.read_control.and(ready.not()), () => polled.next(1));
      when(this.write_control, () => enable.next(this.enable_in));
      when(this.read_data.and(ready), () => {
        ready.next(0);
        pause.next(KEY_CYCLES);
      });
      when(request, () => {
        polled.next(0);
        ended.next(answer.ended);
        ready.next(answer.valid);
        when(answer.valid, () => this.key.next(answer.key)).otherwise(() => pause.next(KEY_CYCLES));
      });
    });
  }
}

/**
 * Prints each character that is written, and is then busy for a while. Once it is ready it interrupts, if enabled,
 * until it gets another character. A handler that was entered for it alone and gives it none is not called again.
 */
export class Display extends Module {
  clk = input(1);
  rst = input(1);
  write_control = input(1);
  enable_in = input(1);
  write_data = input(1);
  character = input(8);
  /** The handler is entered for this interrupt alone, and it returns. */
  entered = input(1);
  returns = input(1);
  printed = outputReg(Printed, { reset: 0 });
  ready = output(1);
  enable = outputReg(1, { reset: 0 });
  line = output(1);
  possible = output(1);

  busy = reg(indexBits(PRINT_CYCLES + 1), { reset: 0 });
  /** How far the news that it is ready has got. */
  news = stateMachine(["Untold", "BeingTold", "Told"]);

  build(): void {
    const { ready, enable, busy, news } = this;
    ready.assign(busy.eq(0));
    this.possible.assign(enable.and(news.is("Told").not()));
    this.line.assign(this.possible.and(ready));

    always(posedge(this.clk), { reset: this.rst }, () => {
      this.printed.valid.next(this.write_data);
      when(ready.not(), () => busy.next(busy.sub(1)));
      when(this.entered, () => news.goto("BeingTold"));
      when(this.returns.and(news.is("BeingTold")), () => news.goto("Told"));
      when(this.write_control, () => {
        enable.next(this.enable_in);
        news.goto("Untold");
      });
      when(this.write_data, () => {
        this.printed.character.next(this.character);
        busy.next(PRINT_CYCLES);
        news.goto("Untold");
      });
    });
  }
}

/**
 * Both devices behind their four registers. Reading a key consumes it, so `load` and `store` are high only for an
 * instruction that is retiring, never for one that may be on a wrong path.
 */
export class Devices extends Module {
  clk = input(1);
  rst = input(1);
  load = input(1);
  store = input(1);
  access = input(Access);
  address = input(32);
  rt = input(32);
  /** The register at `address`, and the part of it that a load gives. */
  word = output(32);
  loaded = output(32);
  /** What a store writes. */
  bytes = output(Store);

  lines = output(DeviceLines);
  possible = output(DeviceLines);
  entered_for_display = input(1);
  returns = input(1);

  key_request = output(1);
  key_answer = input(KeyAnswer);
  printed = output(Printed);

  storer = new StoreAligner();
  keyboard = new Keyboard();
  display = new Display();
  loader = new LoadAligner();

  build(): void {
    const { keyboard, display, loader, storer, address, word } = this;
    const register = address.slice(3, 2);
    const reads = (which: number): Signal<1> => this.load.and(register.eq(which));
    // Every register is in the low byte of its word.
    const writes = (which: number): Signal<1> => allOf(this.store, storer.mask.bit(0), register.eq(which));

    storer.access.assign(this.access);
    storer.offset.assign(address.slice(1, 0));
    storer.source.assign(this.rt);
    this.bytes.assign({ mask: storer.mask, address, data: storer.data });

    keyboard.read_control.assign(reads(DeviceRegister.KeyboardControl));
    keyboard.write_control.assign(writes(DeviceRegister.KeyboardControl));
    keyboard.enable_in.assign(storer.data.bit(1));
    keyboard.read_data.assign(reads(DeviceRegister.KeyboardData));
    keyboard.answer.assign(this.key_answer);
    this.key_request.assign(keyboard.request);

    display.write_control.assign(writes(DeviceRegister.DisplayControl));
    display.enable_in.assign(storer.data.bit(1));
    display.write_data.assign(writes(DeviceRegister.DisplayData));
    display.character.assign(storer.data.slice(7, 0));
    display.entered.assign(this.entered_for_display);
    display.returns.assign(this.returns);
    this.printed.assign(display.printed);

    const control = ({ enable, ready }: Keyboard | Display): Signal<8> => cat(enable, ready).zeroExtend(8);
    word.assign(select<8>(register, [control(keyboard), keyboard.key, control(display), 0]).zeroExtend(32));
    loader.access.assign(this.access);
    loader.offset.assign(address.slice(1, 0));
    loader.word.assign(word);
    loader.old.assign(this.rt);
    this.loaded.assign(loader.data);

    this.lines.assign({ keyboard: keyboard.line, display: display.line });
    this.possible.assign({ keyboard: keyboard.possible, display: display.possible });
  }
}
