package dev.plateau.casefile;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a table of neighbour relations keeps its columns, under Plateau's headings or a vendor's. */
final class RelationColumns {
    private static final Pattern BRACKETS = Pattern.compile("\\h*[(（\\[].*");
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern LIKE_OFFSET = Pattern.compile("^cio|cio$|ind.*off|偏移");
    private static final Pattern LIKE_BAN = Pattern.compile(
            "(?!.*(remov|delet|x2|删除)).*(allow|permit|forbid|prohibit|barr|bl[ao]ck(ed|list)|noho|禁止|允许|黑名单).*");

    /** The headings of each field, as letters and digits alone, best first. */
    enum Field {
        CELL(
                "cell cellname localcellname sourcecell sourcecellname servingcell servingcellname source src srccell scell"
                        + " ssectorid fromcell from lncelname eutrancellfdd eutrancelltdd eutrancellfddid eutrancelltddid nrcellcu"
                        + " nrcellcuid 本地小区名称 源小区名称 服务小区名称 主小区名称 小区名称 源小区 服务小区"),
        CELL_IDENTITY("sourceeci sourceecgi sourcecgi sourcenci servingeci srceci eci ecgi cgi nci 源小区cgi 源小区eci"),
        CELL_NODE("sourceenodebid sourceenbid sourcegnbid servingenodebid srcenbid localenodebid lnbts lnbtsid mrbts"
                + " enodebname nename ne sitename site 基站名称 网元名称 enodeb名称 enodebid enbid"),
        CELL_NUMBER("sourcecellid servingcellid srccellid localcellid lncel lncelid lcrid 本地小区标识 cellid"),
        NEIGHBOUR(
                "neighbour neighbourcell neighbourcellname neighbouringcell neighbouringcellname neighbourname targetcell"
                        + " targetcellname target tgtcell ncell ncellname nsectorid nbrcell nbrcellname adjacentcell adjcell tocell to"
                        + " 邻区小区名称 邻区名称 邻小区名称 目标小区名称 目标小区 邻区 邻小区"),
        NEIGHBOUR_IDENTITY(
                "neighboureci neighbourecgi neighbourcgi neighbournci targeteci targetecgi targetcgi targetnci"
                        + " neighbourcellref nrcellref adjacentcellref adjacentnrcellref 邻区cgi 邻区eci 目标小区cgi"),
        NEIGHBOUR_NODE(
                "neighbourenodebid neighbourenbid neighbourgnbid targetenodebid targetenbid targetgnbid ecgiadjenbid"
                        + " adjenbid nenbid 邻区基站标识 enodebid 基站标识 enodeb标识"),
        NEIGHBOUR_NUMBER("neighbourcellid targetcellid ecgilcrid adjlcrid ncellid 邻区小区标识 cellid 小区标识"),
        /** Ericsson names a relation after its neighbour. */
        RELATION("eutrancellrelation eutrancellrelationid nrcellrelation nrcellrelationid"),
        OBJECT("relationdn dn mo fdn distname"),
        OFFSET(
                "offsetdb ciodb cio cellindividualoffset cellindividualoffseteutran cellindividualoffsetnr cellindoffneigh"
                        + " cellindivoffset rsrpoffsetssb individualoffset offset 小区偏移量 小区个体偏移"),
        IDLE_OFFSET("qoffsetdb qoffsetcell qoffsetcelleutran qoffset cellqoffset qofstcell celloffset 小区偏置"),
        FORBIDS(
                "barred nohandoverindicator nohoflag noho nohandover hoforbidden handoverforbidden forbidden blacklisted"
                        + " blacklist blocked 禁止切换标识 禁止切换"),
        ALLOWS("ishoallowed hoallowed handoverallowed allowed ismlballowed islballowed 是否允许切换 允许切换");

        private final List<String> headings;

        Field(String headings) {
            this.headings = List.of(headings.split(" "));
        }
    }

    private final Table table;
    private final List<String> keys;
    private final Map<Field, Integer> columns = new EnumMap<>(Field.class);

    RelationColumns(Table table) {
        this.table = table;
        keys = table.header().stream().map(RelationColumns::key).toList();
        // Huawei's plain "eNodeB ID" and "Cell ID" are the neighbour's, beside a "Local cell ID". Elsewhere they are
        // the cell's.
        boolean local = keys.contains("localcellid") || keys.contains("本地小区标识");
        Stream.concat(
                        local ? Stream.of(Field.NEIGHBOUR_NODE, Field.NEIGHBOUR_NUMBER) : Stream.empty(),
                        Stream.of(Field.values()))
                .distinct()
                .forEach(field -> all(field).stream()
                        .filter(column -> !columns.containsValue(column))
                        .findFirst()
                        .ifPresent(column -> columns.put(field, column)));
    }

    static boolean knows(String heading) {
        String key = key(heading);
        return Stream.of(Field.values()).anyMatch(field -> field.headings.contains(key));
    }

    /** The field's position, or {@link Table#ABSENT}. */
    int of(Field field) {
        return columns.getOrDefault(field, Table.ABSENT);
    }

    /** Every column that has one of the field's headings, best first. */
    List<Integer> all(Field field) {
        return field.headings.stream()
                .flatMap(heading -> IntStream.range(0, keys.size())
                        .boxed()
                        .filter(column -> keys.get(column).equals(heading)))
                .toList();
    }

    boolean has(Field... any) {
        return Stream.of(any).anyMatch(columns::containsKey);
    }

    boolean hasCell() {
        return has(Field.CELL, Field.CELL_IDENTITY, Field.CELL_NUMBER, Field.OBJECT);
    }

    boolean hasNeighbour() {
        // A list of cells may as well have a second identity, or a managed object.
        boolean vague = has(Field.OBJECT, Field.NEIGHBOUR_NUMBER) && has(Field.OFFSET, Field.FORBIDS, Field.ALLOWS);
        return vague
                || has(Field.NEIGHBOUR, Field.NEIGHBOUR_IDENTITY, Field.RELATION)
                || (has(Field.NEIGHBOUR_NUMBER)
                        && !List.of("cellid", "小区标识").contains(keys.get(of(Field.NEIGHBOUR_NUMBER))));
    }

    /** Nokia's dumps number the values of {@code handoverAllowed}, from 0 for "allowed". */
    boolean isAllowedAtZero() {
        return keys.contains("ecgiadjenbid") || keys.contains("adjenbid");
    }

    /** Refuses a table in which an offset of 0, or leave to hand over, would be assumed beside a column that may say otherwise. */
    void requireNothingMissed() {
        for (int column = 0; column < keys.size(); column++) {
            String heading = Spelling.quote(table.header().get(column));
            if (knows(table.header().get(column))) {
                continue;
            } else if (!has(Field.OFFSET)
                    && LIKE_OFFSET.matcher(keys.get(column)).find()) {
                throw table.error(
                        "the column " + heading + " may hold the handover offsets; name it offset_db, or remove it");
            } else if (!has(Field.FORBIDS, Field.ALLOWS)
                    && LIKE_BAN.matcher(keys.get(column)).matches()) {
                throw table.error(
                        "the column " + heading + " may forbid handovers; name it barred or ho_allowed, or remove it");
            }
        }
    }

    private static String key(String heading) {
        String name = BRACKETS.matcher(heading).replaceFirst("").toLowerCase(Locale.ROOT);
        return NOT_LETTERS.matcher(name).replaceAll("").replace("neighbor", "neighbour");
    }
}
