package org.clappinq.client;

/** How the client chooses its cloaks, and when it sends one. All give equally right answers. */
public enum Policy {
  /**
   * Cloaks are cells of a fixed, public grid, sent early by a secret random margin. Made for a
   * provider that knows this code and its settings. The default for a client that makes only the
   * calls of release 1.0.0.
   */
  HARDENED,
  /**
   * Algorithm 1 of Hashem, Kulik and Zhang: random rectangles, sent when the neighbours can no
   * longer be proven. It hides the user within a cloak only while its settings are secret.
   */
  PAPER,
  /**
   * Fetches cells of a fixed, public grid, as large as a budget of rows allows: each once, and
   * ahead by a secret margin. It hides the most for the rows fetched. Its cloaks need not hold the
   * user. The default for a client that uses anything which release 1.0.0 did not have.
   */
  CELLS
}
