package org.clappinq.cli.serve;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.clappinq.cli.terminal.Failure;

/**
 * Where to listen.
 *
 * @param name the address as the user wrote it
 */
record ListenAddress(String name, InetAddress address, int port) {
  private static final int MAX_PORT = 65_535;

  /** Checks what the user gave, and names the flag that it came with. */
  static ListenAddress of(String nameFlag, String name, String portFlag, int port) {
    if (port < 0 || port > MAX_PORT) {
      throw Failure.wrongCall(portFlag + " must be from 0 to " + MAX_PORT + ", but is " + port);
    }
    try {
      return new ListenAddress(name, InetAddress.getByName(name), port);
    } catch (UnknownHostException e) {
      throw Failure.wrongCall(nameFlag + " needs an address of this machine, but got " + name);
    }
  }

  boolean isOnNetwork() {
    return !address.isLoopbackAddress();
  }

  /** Returns the host as a URL has it. */
  String host() {
    if (address.isAnyLocalAddress() || name.isEmpty()) {
      return "localhost";
    }
    boolean bareLiteral = address instanceof Inet6Address && name.matches("[^\\[]*:.*");
    return bareLiteral ? "[" + name + "]" : name;
  }
}
