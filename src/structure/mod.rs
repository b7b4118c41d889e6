//! What the algorithms share: decompositions, orders, bounds, bit matrices, random numbers and threads.
