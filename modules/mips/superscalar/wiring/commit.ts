/** The wires around the head of the ROB: commit, and the coprocessors, which work on the oldest instruction. */
import { comb, mux, when } from "../../../../hdl/index.ts";
import { Cause } from "../../cause.ts";
import type { Coprocessors } from "../../coprocessor/coprocessors.ts";
import { WRITES_HI, WRITES_LO } from "../buses.ts";
import { operandPorts } from "../issue-queue.ts";
import type { Superscalar } from "../superscalar.ts";
import { resultBuses } from "../wake-up.ts";

/** The ROB keeps no instruction word, so the oldest is read again through one more fetch port. */
export function connectCoprocessors(core: Superscalar, coprocessors: Coprocessors): void {
  const { committer, renamer, registers, rob, marks } = core;
  const ports = committer.coprocessor;
  if (!ports) return;
  const { width } = core.params;
  const { verdict } = coprocessors;
  const fetch = core.memory.fetch[width];
  marks?.head.assign(core.head);
  for (const [i, marked] of ports.marked.entries()) marked.assign(marks?.oldest[i] ?? 0);
  coprocessors.oldest.assign(ports.oldest);
  fetch.address.assign(ports.oldest.pc);
  coprocessors.instruction.assign(fetch.word);
  for (const [i, operand] of [coprocessors.rs, coprocessors.rt].entries()) {
    const port = registers.read[operandPorts(core.params) + width + i];
    renamer.committed[i].index.assign(operand.index);
    port.tag.assign(renamer.committed[i].tag);
    operand.data.assign(port.low);
  }
  const { taken, target, annuls } = rob.outcome;
  coprocessors.later_branch.assign({ valid: committer.committed_branch.and(annuls.not()), taken, target });
  coprocessors.waiting.assign(0);
  ports.verdict.assign(verdict);
  ports.interrupt_due.assign(coprocessors.interrupt_due);
  core.report?.assign(coprocessors.report);

  // A load or an `sc` was given a register at rename. A coprocessor's result was not, and overwrites the
  // committed one. Either way a restart drops every instruction that could have read it.
  const [, , dest] = renamer.committed;
  dest.index.assign(verdict.dest);
  registers.write[resultBuses(core.params)].assign({
    valid: verdict.retires.and(verdict.dest.any()),
    position: core.head,
    dest: mux(rob.oldest[0].destination.dest.any(), renamer.commit[0].tag, dest.tag),
    low: verdict.data,
    high: 0,
  });
}

export function connectCommit(core: Superscalar): void {
  const verdict = core.coprocessors?.verdict;
  const { committer, rob, lsq, renamer, fetch } = core;
  committer.boot_pc.assign(core.boot_pc);
  committer.head.assign(core.head);
  committer.tail.assign(core.tail);
  committer.branch_head.assign(rob.branch_head);
  committer.outcome.assign(rob.outcome);
  committer.lsq_head.assign(lsq.head);
  committer.exception.assign(core.exceptions.exception);

  rob.committed.assign(committer.committed);
  rob.committed_branch.assign(committer.committed_branch);
  lsq.committed.assign(committer.committed_accesses);
  renamer.rob_empty.assign(core.head.eq(core.tail));
  fetch.committed.valid.assign(committer.committed_branch);
  fetch.committed.outcome.assign(rob.outcome);
  core.memory.store.assign(
    core.coprocessors ? mux(core.coprocessors.cancel, 0, committer.store) : committer.store,
  );
  core.trap.assign(
    verdict
      ? {
          valid: verdict.cause.ne(Cause.None),
          cause: verdict.cause,
          pc: committer.trap.pc,
          address: verdict.address,
        }
      : committer.trap,
  );

  for (const [i, { valid, pc, store }] of committer.commit.entries()) {
    const { dest, old_dest } = rob.oldest[i].destination;
    committer.flags[i].assign(rob.oldest[i].flags);
    committer.accesses[i].assign(lsq.oldest[i]);
    renamer.commit[i].valid.assign(valid);
    renamer.commit[i].dest.assign(dest);
    renamer.commit[i].old_dest.assign(old_dest);

    // Commit moves no value. This read port only shows it on the `retire` port.
    const value = core.registers.read[operandPorts(core.params) + i];
    const isHiLo = dest.bit(5);
    value.tag.assign(renamer.commit[i].tag);
    const retire = core.retire[i];
    comb(() => {
      retire.assign({
        valid,
        pc,
        dest: mux(isHiLo, 0, dest.slice(4, 0)),
        data: value.low,
        writes_hi: isHiLo.and(dest.and(WRITES_HI).any()),
        hi: value.high,
        writes_lo: isHiLo.and(dest.and(WRITES_LO).any()),
        lo: value.low,
        store,
      });
      if (!verdict || i > 0) return;
      when(verdict.claimed, () => {
        retire.dest.assign(verdict.dest);
        retire.data.assign(verdict.data);
        retire.store.assign(verdict.store);
      });
    });
  }
}
