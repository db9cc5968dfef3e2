/**
 * A server of its own for an endpoint, on Jetty, with the limits that only the owner of the sockets
 * can keep. Nothing else in this module needs Jetty.
 */
@NullMarked
package org.clappinq.http.jetty;

import org.jspecify.annotations.NullMarked;
