import { allOf, connect, input, Module, mux, output, pack, wire } from "../../../hdl/index.ts";
import { Cdb, InstType, RetireBus, Token } from "./buses.ts";
import { OrderQueue } from "./order-queue.ts";
import { RegisterStatusTable } from "./register-status-table.ts";
import { NewEntry, TemporaryRegisterFile } from "./temporary-register-file.ts";

/** A look-up of one source register: is it renamed, and is the result here yet? */
const operandPort = () => ({
  reg: input(5),
  reg_ren: input(1),
  token: output(6),
  data_spec: output(32),
  data_valid: output(1),
});

/** Retires instructions in dispatch order, and holds their results until then. */
export class ReorderBuffer extends Module {
  clk = input(1);
  rst = input(1);
  rs = operandPort();
  rt = operandPort();
  dispatch_valid = input(1);
  dispatch = input(NewEntry);
  cdb = input(Cdb);
  retire = output(RetireBus);

  flush = wire(1);
  order = new OrderQueue();
  status = new RegisterStatusTable();
  temporary = new TemporaryRegisterFile();

  build(): void {
    const { order, status, temporary, retire } = this;
    const [rsRead, rtRead, headRead] = temporary.read;
    connect(order, status, temporary);

    order.dispatch.assign(this.dispatch_valid);
    temporary.allocate.assign(this.dispatch_valid);
    status.rename.assign(this.dispatch_valid.and(this.dispatch.inst_type.eq(InstType.Register)));

    for (const [port, token, read] of [
      [this.rs, status.rs, rsRead],
      [this.rt, status.rt, rtRead],
    ] as const) {
      read.tag.assign(token.tag);
      port.token.assign(mux(port.reg_ren, pack(Token, token), 0));
      port.data_spec.assign(read.entry.spec_data);
      port.data_valid.assign(allOf(port.reg_ren, token.valid, read.entry.spec_valid));
    }

    const head = headRead.entry;
    const ready = allOf(order.empty.not(), head.valid, head.spec_valid);
    headRead.tag.assign(order.head_tag);
    order.pop.assign(ready);
    retire.assign({
      ...head,
      valid: ready,
      rd_tag: order.head_tag,
      data: head.spec_data,
      branch: ready.and(head.inst_type.eq(InstType.Branch)),
      branch_taken: ready.and(head.branch_taken),
      store_ready: ready.and(head.inst_type.eq(InstType.Store)),
    });
    this.flush.assign(retire.branch.and(retire.branch_taken));
  }
}
