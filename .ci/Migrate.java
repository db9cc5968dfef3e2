import org.flywaydb.core.Flyway;

/** Stands for an operator's own Flyway. Takes a URL, a password and a folder of migrations. */
final class Migrate {
  public static void main(String[] args) {
    Flyway.configure()
        .dataSource(args[0], "sa", args[1])
        .locations("filesystem:" + args[2])
        .load()
        .migrate();
  }
}
