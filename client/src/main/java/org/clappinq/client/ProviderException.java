package org.clappinq.client;

import org.jspecify.annotations.Nullable;

/** The provider refused a request, gave an answer that cannot be right, or was not reached. */
public final class ProviderException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes one whose message names the cause and, if there is one, the remedy. */
  public ProviderException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
