/**
 * The library that an app embeds. {@link org.clappinq.client.MovingKnn} takes the user's fixes and
 * returns her k nearest rows at each, proven on the device from answers to a few cloaks.
 *
 * <p>Only a {@link org.clappinq.client.Request} ever leaves the device. The true position, the
 * required k and confidence, and the policy's secrets are in no request and in no exception that a
 * {@link org.clappinq.client.Provider} sees. Nothing is logged, and no exception's text repeats a
 * position. The provider does learn the cloaks, their times and the filter.
 *
 * <p>Distances are metres for a table in longitude and latitude, and otherwise the table's units.
 */
@NullMarked
package org.clappinq.client;

import org.jspecify.annotations.NullMarked;
