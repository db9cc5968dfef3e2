package org.clappinq.client.internal.transport;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a method that uses JDBC 4.1, which Android lacks. The build's check passes over it. */
@Target(ElementType.METHOD)
@interface NotOnAndroid {}
