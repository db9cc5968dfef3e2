package org.clappinq.loader.internal.format;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The ways to know a format by its start. Each takes a regular expression. */
final class Signatures {
  private Signatures() {}

  /** The first bytes, each as one character. */
  static Predicate<FileHead> magic(String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
    return head -> head.startsWith(pattern);
  }

  /** The start of the text, in whichever Unicode encoding. */
  static Predicate<FileHead> text(String regex) {
    Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
    return head -> head.textStartsWith(pattern);
  }

  /** The name of XML's root element. */
  static Predicate<FileHead> xml(String regex) {
    return head -> head.xmlRoot().filter(root -> root.matches(regex)).isPresent();
  }

  /** The path of a member of JSON, with the value if it is called type. */
  static Predicate<FileHead> json(String regex) {
    Pattern pattern = Pattern.compile(regex);
    return head -> head.hasJson(pattern);
  }
}
