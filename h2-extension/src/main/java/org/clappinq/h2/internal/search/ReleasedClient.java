package org.clappinq.h2.internal.search;

import java.util.regex.Pattern;
import org.clappinq.core.shared.search.Candidates;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.h2.command.Command;
import org.jspecify.annotations.Nullable;

/**
 * Keeps shapes from the client of release 1.0.0, which would rank each by its first vertex and give
 * wrong neighbours without a word. It counted on the database to refuse them, and it can be known
 * only by the text of its statement.
 */
final class ReleasedClient {
  /** H2 appends the parameters, in braces. */
  private static final Pattern STATEMENT =
      Pattern.compile(
          "SELECT \\* FROM PUBLIC\\.CLAPPINQ\\('(?:[^']|'')*+'(?:, \\?){4}(?:, \\?, \\?)?\\) \\{");

  private ReleasedClient() {}

  /** Throws if that client is asking, and its answer would hold a shape. */
  static void refuseShapes(SqlCall call, Candidates<TreeWalk.Found> rows) {
    if (holdsAShape(rows) && isItsStatement(call.session().getCurrentCommand())) {
      throw SqlErrors.unfitTable(
          "The answer holds lines or areas, which Clappinq's 1.0.0 client cannot rank; upgrade the"
              + " client. If this is your own SQL, it only reads like that client's: name the"
              + " columns, or leave out PUBLIC.");
    }
  }

  private static boolean holdsAShape(Candidates<TreeWalk.Found> rows) {
    for (int i = 0; i < rows.size(); i++) {
      if (rows.row(i).isShape()) {
        return true;
      }
    }
    return false;
  }

  /** Counting the parameters first spares most calls the cost of spelling them out. */
  private static boolean isItsStatement(@Nullable Command command) {
    return command != null
        && (command.getParameters().size() == 4 || command.getParameters().size() == 6)
        && STATEMENT.matcher(command.toString()).lookingAt();
  }
}
