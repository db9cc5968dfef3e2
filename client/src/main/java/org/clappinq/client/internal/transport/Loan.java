package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.clappinq.client.Provider;

/**
 * A provider for one call, with whatever it had to borrow on the caller's thread. That is given
 * back when both the caller and the call are done with it: so on the caller's thread too, unless
 * the call was abandoned.
 */
final class Loan implements AutoCloseable {
  /** A provider whose source may depend on the thread that asks, as a routed one does. */
  interface Lender {
    /** Borrows on this thread, for a call on another. */
    Loan lend() throws IOException;
  }

  private final Provider provider;
  private final Runnable giveBack;
  private final AtomicInteger holders = new AtomicInteger(2);

  Loan(Provider provider, Runnable giveBack) {
    this.provider = provider;
    this.giveBack = giveBack;
  }

  static Loan of(Provider provider) throws IOException {
    return provider instanceof Lender lender ? lender.lend() : new Loan(provider, () -> {});
  }

  Provider provider() {
    return provider;
  }

  void endCall() {
    close();
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      giveBack.run();
    }
  }
}
