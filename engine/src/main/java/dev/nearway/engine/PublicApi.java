package dev.nearway.engine;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a type that programs may rely on: but for {@link Internal} members, it keeps working in every later release. */
@Documented
@Target(ElementType.TYPE)
public @interface PublicApi {}
