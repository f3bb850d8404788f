package cordon.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngFileTest {
    @Test
    void anotherReaderGetsEveryPixelBack() throws IOException {
        BufferedImage image = new BufferedImage(37, 11, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 37, 11, new Random(1).ints(37 * 11).toArray(), 0, 37);
        BufferedImage read = ImageIO.read(new ByteArrayInputStream(PngFile.of(image)));
        assertThat(read.getRGB(0, 0, 37, 11, null, 0, 37)).isEqualTo(image.getRGB(0, 0, 37, 11, null, 0, 37));
    }
}
