/** The text of a `$comment` which says that the next timestamp is only a margin for a viewer, and was never simulated. */
export const END_OF_RUN = "end-of-run";
