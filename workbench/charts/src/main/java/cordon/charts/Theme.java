package cordon.charts;

import java.awt.Color;
import java.awt.Font;

/** The colours of a figure. */
public record Theme(Color paper, Color ink, Color faint, Color grid, Color shade) {
    public static final Theme LIGHT = new Theme(
            Color.WHITE, new Color(0x1F2328), new Color(0x59636E), new Color(0xE6E9ED), new Color(0x1F6E7F96, true));
    public static final Theme DARK = new Theme(
            new Color(0x2B2D30),
            new Color(0xE3E6EA),
            new Color(0xA3ABB5),
            new Color(0x3E4146),
            new Color(0x24C8D2E0, true));

    // Okabe and Ito's colour-blind-safe palette.
    private static final int[] VARIANTS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x777777};

    public static Font font(int style, int size) {
        return new Font(Font.SANS_SERIF, style, size);
    }

    /** Returns a colour with an opacity from 0 to 255. */
    public static Color translucent(Color colour, int opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
    }

    public static String shortened(String text, int most) {
        return text.length() <= most ? text : text.substring(0, most - 3) + "...";
    }

    /** Returns a model's colour, lightened where it would vanish on dark paper. */
    public Color line(int rgb) {
        Color colour = new Color(rgb);
        boolean lost = paper.getGreen() < 128 && colour.getRed() + 2 * colour.getGreen() + colour.getBlue() < 480;
        return lost
                ? new Color((colour.getRed() + 200) / 2, (colour.getGreen() + 200) / 2, (colour.getBlue() + 230) / 2)
                : colour;
    }

    /** Returns the colour of the variant at this place, the baseline being 0. */
    public Color variant(int index) {
        return line(VARIANTS[index % VARIANTS.length]);
    }
}
