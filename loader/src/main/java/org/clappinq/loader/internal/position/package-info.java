/**
 * Which columns of a table are its position, judged on a sample in three steps.
 *
 * <ol>
 *   <li>{@link org.clappinq.loader.internal.position.Claims} lists all columns that could be it.
 *   <li>{@link org.clappinq.loader.internal.position.Claim#beats} compares them by names and by
 *       values. The order of the columns never decides between different places.
 *   <li>{@link org.clappinq.loader.internal.position.PositionChoice} settles the winner's axes and
 *       SRID, or refuses with every flag that the sample already calls for.
 * </ol>
 *
 * <p>Whatever changes a value needs evidence, and is named in the choice's description.
 */
@NullMarked
package org.clappinq.loader.internal.position;

import org.jspecify.annotations.NullMarked;
