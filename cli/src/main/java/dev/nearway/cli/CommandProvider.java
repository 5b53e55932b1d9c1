package dev.nearway.cli;

/** A service through which a module that depends on this one adds a command. */
public interface CommandProvider {
    Class<?> command();
}
