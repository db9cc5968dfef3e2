package org.clappinq.client;

/** How the client chooses its cloaks, and when it sends one. Both give equally right answers. */
public enum Policy {
  /**
   * Cloaks are cells of a fixed, public grid, sent early by a secret random margin. Made for a
   * provider that knows this code and its settings. The default.
   */
  HARDENED,
  /**
   * Algorithm 1 of Hashem, Kulik and Zhang: random rectangles, sent when the neighbours can no
   * longer be proven. It hides the user within a cloak only while its settings are secret.
   */
  PAPER
}
