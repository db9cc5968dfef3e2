package org.clappinq.cli;

import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.loader.LoadListener;
import org.jspecify.annotations.Nullable;

/** Shows a load on standard error: its messages and, if it is long and watched, a progress bar. */
final class LoadDisplay implements LoadListener, AutoCloseable {
  private static final int WIDTH = 72;
  private static final int STEPS = 100;

  private final Terminal terminal;
  private final long quietUntil;
  private @Nullable Stage shown;
  private @Nullable ProgressBar bar;

  /** Shows no bar for a load that takes less than {@code patience}. */
  LoadDisplay(Terminal terminal, Duration patience) {
    this.terminal = terminal;
    quietUntil = System.nanoTime() + patience.toNanos();
  }

  @Override
  public void detected(String description) {
    notice(description);
  }

  @Override
  public void notice(String message) {
    close();
    terminal.note(message);
  }

  @Override
  public void rejected(String message) {
    notice("Rejected " + message);
  }

  @Override
  public synchronized void progress(Stage stage, double fraction) {
    if (!terminal.isInteractive(Terminal.Stream.ERR) || System.nanoTime() - quietUntil < 0) {
      return;
    }
    if (bar == null || stage != shown) {
      close();
      shown = stage;
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage == Stage.READING ? "Reading" : "Writing")
              .setInitialMax(STEPS)
              .startsFrom(Math.round(fraction * STEPS), Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new Line())
              .continuousUpdate()
              .clearDisplayOnFinish()
              .build();
      bar.refresh();
    }
    bar.stepTo(Math.round(fraction * STEPS));
  }

  /** Takes the bar off the screen; further progress brings it back. */
  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  /** Draws on one line of a fixed width, so that the library need not probe the terminal. */
  private final class Line implements ProgressBarConsumer {
    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public void accept(String rendered) {
      terminal.err().print("\r" + rendered.replace("\r", "") + "\r");
      terminal.err().flush();
    }

    @Override
    public void close() {}
  }
}
