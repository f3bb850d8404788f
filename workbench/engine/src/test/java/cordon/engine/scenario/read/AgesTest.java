package cordon.engine.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.TestScenario;
import cordon.engine.scenario.InitialState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgesTest {
    private static final String AGES = "age,people~0,100~1,300~2,200~3+,1400";

    private static TestScenario of(String keys, String rows) {
        return new TestScenario(TestScenario.TWO_GROUPS)
                .set("population={file: p, " + keys + "}")
                .file("p", rows.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            groups: [0-1, 2+]                               # age,people~3+,1400~1,300~0,100~2,200
            groups: [0-1, 2+]                               # 0,100~1,300~2,200~3,1400
            groups: [0-1, 2+]                               # Census, 2020~~Edad;Personas~Total;2.000,0~0 a\u00f1os;100~1 a\u00f1o;300~2 y m\u00e1s;1.600~Fuente: INE
            groups: [0-1, 2+]                               # year,Age,Population~2020,Under 2,400~2020,2 and over,1600
            groups: [0-1, 2+]                               # "","age","n"~"1","[0,2)",400~"2","2+",1600
            groups: [0-1, 2+], column: [m, f]               # age,m,f~0-1,150,250~2+,800,800
            groups: [0-1, 2+], where: {y: 2020}, sum: true  # y,sex,age,value~2020,m,0-1,150~2020,f,0-1,250~2020,m,2+,1600~2021,m,2+,9
            groups: [0-1, 2+]                               # Edad,n~De 0 a 1 a\u00f1os,400~>1,1600~All persons,2000
            sum: false                                      # Region,2020~North,400~South,1600~Total population,2000
            sum: false                                      # group,size~young,400~old,1600
            """)
    void everydayTablesOfPeopleGiveTheSameGroups(String keys, String rows) {
        InitialState initial = of(keys, rows).scenario().initial();
        assertThat(List.of(initial.size(0), initial.size(1))).containsExactly(400.0, 1600.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            groups: [0-3, 4+] # age,n~0,1~1,1~2,1~3+,1   # cut through the row 3+
            groups: [0-1, 1+] # age,n~0,1~1,1            # overlap
            groups: [0-2, 3+] # age,n~0,1~2,1~3,1        # no row for the age 1
            groups: [0, 1+]   # age,n~0,1~0,1~1,1        # sum: true
            groups: [0, 1+]   # age,n~0-1,1~1-2,2        # overlap the row
            groups: [0, 1+]   # age,n~0,1~1,NA~2,1       # missing
            times: 1          # 0-9,100~10-19,~20-29,400~30+,5000 # :2: the number of people here is missing
            times: 1          # 0-9,~10-19,200~20+,400   # :1: the number of people here is missing
            times: 1          # 0-9,100~10+,             # :2: the number of people here is missing
            times: 1          # kids,100~teens,~adults,400~old,50 # :2: the number of people here is missing
            times: 1          # kids,100~teens,NA~adults,400~old,50 # :2: the number of people here is missing
            times: 1          # kids,NA~teens,200~adults,400 # :1: the number of people here is missing
            groups: [0, 1+]   # age,m,f~0,1,1~1,1,1      # "column"
            groups: [0-4, 5+] # age,n~0-4,1~05-Sep,1     # is not an age
            groups: [0, 1+]   # age;n~0;1.234~1;2.345    # decimal
            """)
    void aTableThatCannotGiveTheGroupsSaysWhy(String keys, String rows, String says) {
        assertThat(of(keys, rows).error()).contains(says);
    }

    @Test
    void peopleWhoAreLeftOutAndAWrongTotalAreReported() {
        assertThat(of("groups: [0, 1]", AGES + "~Total,5").warnings())
                .contains("1,600 people", "none of these groups", "this total is 5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2,3~4,5,6~7,8,9",
                "1.0e+00 2.0e+00 3.0e+00~4 5 6~7 8 9",
                "\"\",\"V1\",\"V2\",\"V3\"~\"1\",1,2,3~\"2\",4,5,6~\"3\",7,8,9",
                ",0,1,2~0,1,2,3~1,4,5,6~2,7,8,9",
                "1,0 2,0 3,0~4,0 5,0 6,0~7,0 8,0 9,0",
                ",1,2,3~,4,5,6~,7,8,9",
                "\"\",\"X0\",\"X1\",\"X2.\"~\"0\",1,2,3~\"1\",4,5,6~\"2+\",7,8,9",
                "Spain;2020~age;2 and over;0;1~2 and over;9;7;8~0;3;1;2~1;6;4;5~Source: a survey"
            })
    void finerBandsAreMergedByTheirPeople(String matrix) {
        // The first group is a quarter of band 0 and three quarters of band 1: (1 + 2) / 4 + 3 (4 + 5) / 4 = 7.5.
        assertThat(of("groups: [0-1, 2+]", AGES)
                        .set("contact_bands=[0, 1, 2+]", "contacts=m")
                        .file("m", matrix.replace('~', '\n'))
                        .scenario()
                        .contacts()
                        .total())
                .containsExactly(7.5, 5.25, 15, 9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        sum: true  # age,sex,n~0,M,5~0,F,5~0,Total,10~1+,M,9  # looks like a total
        column: n  # age,code,n~0,8001,4.500~1+,8001,14.100   # could mark thousands
        column: n  # age,n~0,100~1-69,30                      # ends at the age 69
        """)
    void peopleWhoMayBeMiscountedAreReported(String key, String rows, String says) {
        assertThat(of("groups: [0, 1+], " + key, rows).set("initial={}").warnings())
                .contains(says);
    }

    @Test
    void bandsMustFitTheGroups() {
        assertThat(of("groups: [0-1, 2+]", AGES).set("contact_bands=[0, 1+]").error())
                .contains("lies partly in the group");
        assertThat(of("groups: [0-1, 2+]", AGES).set("contact_bands=[0-1, 2]").error())
                .contains("do not cover all the ages of the group 2+");
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("contact_bands=[0, 1+]")
                        .error())
                .contains("table of ages");
    }

    @Test
    void regionsMergeBandsOnlyWithATableOfAges() {
        assertThat(new TestScenario(TestScenario.SIR)
                        .set("regions.people={a: {young: 6, old: 4}, b: {young: 5, old: 5}}", "contact_bands=[0, 1+]")
                        .error())
                .contains("give regions.people one size for each region");
        assertThat(of("groups: [0-1, 2+]", AGES)
                        .set(
                                "regions={people: {a: 600, b: 400}}",
                                "contact_bands=[0, 1, 2+]",
                                "contacts=[[1, 2, 3], [4, 5, 6], [7, 8, 9]]")
                        .scenario()
                        .contacts()
                        .total())
                .containsExactly(7.5, 5.25, 15, 9);
    }

    @Test
    void aTransposedSettingIsNamed() {
        assertThat(new TestScenario(TestScenario.TWO_GROUPS)
                        .set("contacts={home: [[9, 10], [30, 4]], work: [[9, 0.3], [0.1, 4]]}")
                        .warnings())
                .contains("transposed");
    }
}
