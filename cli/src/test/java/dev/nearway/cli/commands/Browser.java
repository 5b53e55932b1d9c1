package dev.nearway.cli.commands;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The live map in the system's headless Chromium, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ChromeDriverService service;
    private final RemoteWebDriver driver;

    Browser(int width, int height) throws IOException {
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(installed("chromedriver"))
                .usingAnyFreePort()
                .build();
        ChromeOptions options = new ChromeOptions()
                .setBinary(installed("chromium"))
                .addArguments(
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        // The page then paints only what changes, which leaves the processor to the job.
                        "--force-prefers-reduced-motion");
        Map<String, Object> screen = Map.of("width", width, "height", height, "mobile", height > width, "touch", false);
        options.setExperimentalOption("mobileEmulation", Map.of("deviceMetrics", screen));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, Level.WARNING.getName()));
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    private static File installed(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is missing: install chromium and chromium-driver"));
    }

    void open(String address) {
        driver.get(address);
        awaitText("#connection", "live"::equals);
        await("there are places", () -> (Boolean) evaluate("scene.places.byId.size > 0"));
    }

    /** In the page, with its {@code scene} in scope. */
    Object evaluate(String expression, Object... arguments) {
        return driver.executeScript("return import('./main.js').then(({scene}) => " + expression + ")", arguments);
    }

    void click(String selector) {
        driver.findElement(By.cssSelector(selector)).click();
    }

    void choose(String value) {
        click("label:has([value='" + value + "'])");
    }

    void type(String selector, String keys) {
        driver.findElement(By.cssSelector(selector)).sendKeys(keys);
    }

    /** Clicks with the mouse where a spot of the map is shown, which the expression gives. It may use {@code view} and {@code offCentre}. */
    void clickMap(String spot) {
        List<?> pixel = (List<?>) evaluate("""
                {
                  const view = scene.camera.look(performance.now());
                  const offCentre = ({x, y}) => Math.hypot(x - view.x, y - view.y);
                  const spot = %s;
                  const box = document.getElementById("map").getBoundingClientRect();
                  return [box.x + view.width / 2 + (spot.x - view.x) * view.scale,
                          box.y + view.height / 2 - (spot.y - view.y) * view.scale].map(Math.round);
                }""".formatted(spot));
        new Actions(driver, Duration.ZERO)
                .moveToLocation(((Number) pixel.get(0)).intValue(), ((Number) pixel.get(1)).intValue())
                .click()
                .perform();
    }

    /** Of all that match, a line each. */
    String text(String selector) {
        return (String) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(found => found.textContent).join('\\n')",
                selector);
    }

    String awaitText(String selector, Predicate<String> condition) {
        String[] seen = new String[1];
        await(selector + " is as expected", () -> condition.test(seen[0] = text(selector)));
        return seen[0];
    }

    void await(String what, BooleanSupplier condition) {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); LockSupport.parkNanos(100_000_000)) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new AssertionError("waited in vain until " + what + ". The page says "
                        + text("#connection, #trouble, #answer").replaceAll("\\s+", " ") + ", with " + complaints());
            }
        }
    }

    /** Errors of scripts, failed requests and breaches of the page's security policy, since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
