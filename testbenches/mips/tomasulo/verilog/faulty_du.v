// my_du.v with a classic mistake: when one cycle both clears and writes an entry of the RST, the clear wins.
// The next reader of that register then gets a stale value instead of a tag to wait for.
//
//     posedge check dispatch-unit faulty_du.v
`define CLEAR_BEATS_WRITE
`include "my_du.v"
