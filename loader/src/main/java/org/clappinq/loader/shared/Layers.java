package org.clappinq.loader.shared;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.clappinq.loader.InputException;

/** Chooses among the layers, sheets or arrays of a file. */
public final class Layers {
  private static final int LISTED = 30;

  /** Opens a layer. */
  public interface LayerOpener {
    /** Returns the rows of the layer with this name. */
    Features open(String name, Reading reading) throws IOException;
  }

  private Layers() {}

  /** Returns the layer that the caller names, exactly or else in another letter case. */
  public static String named(String wanted, List<String> names, String noun, Reading reading)
      throws InputException {
    return names.stream()
        .filter(wanted::equals)
        .findFirst()
        .or(() -> names.stream().filter(wanted::equalsIgnoreCase).findFirst())
        .orElseThrow(() -> unknown(wanted, names, noun, reading));
  }

  /** Describes a name that no layer has. */
  public static InputException unknown(
      String wanted, Collection<String> names, String noun, Reading reading) {
    String choice = names.isEmpty() ? "Leave out --layer" : "Give --layer one of: " + list(names);
    return reading.fault(
        "it has no " + noun + " called " + Printable.brief(wanted) + ". " + choice);
  }

  /** Opens the layer that the caller names, or else the only one that has positions. */
  public static Features open(List<String> names, String noun, Reading reading, LayerOpener opening)
      throws IOException {
    String wanted = reading.hints().layer();
    if (wanted != null || names.size() == 1) {
      String name = wanted == null ? names.get(0) : named(wanted, names, noun, reading);
      return opening.open(name, reading);
    }
    List<String> usable = new ArrayList<>();
    List<String> inDegrees = new ArrayList<>();
    for (String name : names) {
      Optional<Reference.Basis> basis = tryOut(name, reading, opening);
      basis.ifPresent(any -> usable.add(name));
      basis.filter(Reference.Basis.IMPLIED::equals).ifPresent(named -> inDegrees.add(name));
    }
    // Any sheet of figures has two columns that could be planar coordinates.
    if (inDegrees.size() == 1) {
      usable.retainAll(inDegrees);
    }
    if (usable.size() != 1) {
      throw reading.fault(
          "choose one " + noun + " with --layer: " + list(usable.isEmpty() ? names : usable));
    }
    String only = usable.get(0);
    List<String> others = names.stream().filter(name -> !name.equals(only)).toList();
    reading.notice(
        "The positions are evident in one "
            + noun
            + " only. --layer chooses another: "
            + list(others)
            + ".");
    return opening.open(only, reading);
  }

  /** Returns how sure the SRID of a layer's positions is, or nothing if it has none. */
  private static Optional<Reference.Basis> tryOut(String name, Reading reading, LayerOpener opening)
      throws IOException {
    Optional<Reference.Basis> basis = Optional.empty();
    try {
      Features features = opening.open(name, reading.unheard());
      basis = Optional.of(features.reference().basis());
      return features.next() == null ? Optional.empty() : basis;
    } catch (DamagedFileException e) {
      throw e;
    } catch (InputException e) {
      return basis;
    }
  }

  private static String list(Collection<String> names) {
    return names.stream().limit(LISTED).map(Printable::brief).collect(Collectors.joining(", "))
        + (names.size() > LISTED ? ", ..." : "");
  }
}
