package cordon.engine.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The orders are those of semver.org, with a missing part taken as 0. */
class PluginVersionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1.0          ; >=1.0           ; true
            1            ; >=1.0.0         ; true
            1.10         ; >1.9            ; true
            1.2.3.4      ; >=1.2.3 & <2    ; true
            2.0          ; >=1.0 & <2.0.0  ; false
            1.0-SNAPSHOT ; >=0.9           ; true
            1.0-SNAPSHOT ; >=1.0-SNAPSHOT  ; true
            1.0-SNAPSHOT ; 1.0-SNAPSHOT    ; true
            1.0-SNAPSHOT ; *               ; true
            1.0-SNAPSHOT ; >=1.0           ; false
            1.0.0+5      ; >=1.0.0         ; true
            1.0          ; 1.0.0           ; true
            1.4          ; ^1.2.0          ; true
            1.4          ; ~1.2.0          ; false
            1.4          ; 1.x             ; true
            3.0          ; <2.0 | >=3.0    ; true
            1.0          ; soon            ; false
            """)
    void aVersionOfAnyLengthIsHeldToAConstraint(String version, String constraint, boolean met) {
        assertThat(PluginVersions.RULES.checkVersionConstraint(version, constraint))
                .isEqualTo(met);
    }

    @ParameterizedTest
    @CsvSource({"1.0.0+5, 1.0.0, 0", "1.0, 1.0.0, 0", "1.0.0-rc.1+7, 1.0.0, -1", "1.10, 1.9, 1"})
    void aBuildNumberDoesNotCount(String a, String b, int order) {
        assertThat(Integer.signum(PluginVersions.RULES.compareVersions(a, b))).isEqualTo(order);
    }
}
