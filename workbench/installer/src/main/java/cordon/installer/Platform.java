package cordon.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/** What jpackage wants, and how it lays a program out, on each system. */
enum Platform {
    LINUX("cordon", "cordon", "lib/app", "png"),
    WINDOWS("Cordon", "Cordon", "app", "ico"),
    MAC("Cordon", "Cordon.app", "Contents/app", "icns");

    final String title;
    final String image;
    /** Where Cordon's own files are within the image. */
    final String app;

    final String iconFormat;

    Platform(String title, String image, String app, String iconFormat) {
        this.title = title;
        this.image = image;
        this.app = app;
        this.iconFormat = iconFormat;
    }

    static Platform current() {
        String system = System.getProperty("os.name", "");
        return system.startsWith("Windows") ? WINDOWS : system.startsWith("Mac") ? MAC : LINUX;
    }

    /** macOS refuses a version that begins with 0, so 0.2.0 is 1.2.0 there, and 1.0.0 will be 2.0.0. */
    String version(String version) {
        int point = version.indexOf('.');
        return this == MAC ? (Integer.parseInt(version.substring(0, point)) + 1) + version.substring(point) : version;
    }

    List<String> packaging(Path resources) {
        return switch (this) {
            case LINUX ->
                List.of(
                        "--type",
                        "deb",
                        "--linux-shortcut",
                        "--linux-app-category",
                        "science",
                        "--linux-package-deps",
                        "fontconfig, fonts-dejavu-core",
                        "--resource-dir",
                        resources.toString());
            case WINDOWS ->
                List.of(
                        "--type",
                        "msi",
                        "--win-menu",
                        "--win-per-user-install",
                        "--win-upgrade-uuid",
                        "6f1d3c52-8a47-4b09-9e5c-2d7b0c64a1f3");
            case MAC -> List.of("--type", "dmg");
        };
    }

    /** Returns an icon's file for a PNG of 256 pixels a side. Both other formats can hold a PNG as it is. */
    byte[] icon(byte[] png) {
        return switch (this) {
            case LINUX -> png;
            // The directory of one picture: 0 stands for a side of 256, and it has one plane of 32 bits.
            case WINDOWS ->
                ByteBuffer.allocate(22 + png.length)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putShort((short) 0)
                        .putShort((short) 1)
                        .putShort((short) 1)
                        .putInt(0)
                        .putShort((short) 1)
                        .putShort((short) 32)
                        .putInt(png.length)
                        .putInt(22)
                        .put(png)
                        .array();
            case MAC ->
                ByteBuffer.allocate(16 + png.length)
                        .put("icns".getBytes(UTF_8))
                        .putInt(16 + png.length)
                        .put("ic08".getBytes(UTF_8))
                        .putInt(8 + png.length)
                        .put(png)
                        .array();
        };
    }
}
