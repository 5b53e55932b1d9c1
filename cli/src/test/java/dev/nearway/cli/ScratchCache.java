package dev.nearway.cli;

import java.util.UUID;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Keeps every test of this module out of the user's cache of networks. JUnit finds it as a service. */
public final class ScratchCache implements LauncherSessionListener {
    @Override
    public void launcherSessionOpened(LauncherSession session) {
        // A fresh folder, or a changed importer would be tested on the networks of the last run.
        System.setProperty("nearway.cache", "target/test-caches/" + UUID.randomUUID());
    }
}
