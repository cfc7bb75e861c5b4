/** In a `$comment`: the timestamp after it only gives a viewer a margin, and the run never reached that time. */
export const END_OF_RUN = "end-of-run";
