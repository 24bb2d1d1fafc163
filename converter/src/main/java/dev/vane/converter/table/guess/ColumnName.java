package dev.vane.converter.table.guess;

import dev.vane.converter.ids.Spaces;
import dev.vane.converter.table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a header calls a column, and what its words say about it.
 *
 * @param text as written, with a character for each byte
 * @param words in lower case
 * @param role 1 for a source, -1 for a target, and else 0
 */
record ColumnName(String text, List<String> words, int role) {
    static final ColumnName NONE = new ColumnName("", List.of(), 0);

    private static final int LONGEST = 80;
    private static final Pattern WORD = Pattern.compile("[A-Z]+s?(?![a-z])|[A-Z]?[a-z\\x80-\\xff]+|\\d+");
    private static final Pattern NEO4J = Pattern.compile("[^:]*:(?:START|END)_ID(?:\\((.*)\\))?");
    private static final Pattern LDBC = Pattern.compile("(Person|Post|Comment|Forum|Tag|TagClass|Place|City|Country"
            + "|Organisation|University|Company)(?:\\.id|Id)");
    private static final Set<String> SOURCES = setOf("source src from start origin orig sender tail parent citing"
            + " follower subject home winner payer buyer exporter caller pre pickup prey ego");
    private static final Set<String> TARGETS = setOf("target tgt trg dst dest destination to end receiver recipient"
            + " head child cited followee followed object away loser payee seller importer callee post dropoff"
            + " predator alter");
    private static final Set<String> IDS = setOf("id ids idx node nodes vertex");
    private static final Set<String> ACTORS =
            setOf("user customer buyer payer person author actor student member reviewer drug playlist prey u uid");
    private static final Set<String> THINGS =
            setOf("item movie film product book song track artist paper tag course disease business iid");

    /** What one vertex is to another of its kind. */
    private static final Set<String> RELATIVES = setOf(
            "friend neighbor neighbour manager boss other partner contact"
                    + " counter counterparty peer next prev ref reference reply mention similar related follows follower followee parent child");

    private static final Set<String> SPANS = setOf("start end from to begin stop since until min max first last");
    private static final Set<String> VALUES = setOf("unnamed row rowid rownum eid edge link date time datetime ts"
            + " timestamp year month day hour week season round period created updated since until duration weight"
            + " weights score count value rating distance length cost price amount balance total sum n freq"
            + " frequency size rank age goals points lat latitude lon lng long longitude sign layer type kind class"
            + " category group rel relation relationship predicate interaction label note notes comment description"
            + " color colour");
    private static final Set<String> NOUNS =
            setOf("name index num gene protein interactor character account address city"
                    + " country team left right first second");
    private static final List<Set<String>> KNOWN =
            List.of(SOURCES, TARGETS, IDS, ACTORS, THINGS, RELATIVES, VALUES, NOUNS);

    private static Set<String> setOf(String words) {
        return Set.of(words.split(" "));
    }

    static ColumnName of(String text) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(text.length() > LONGEST ? "" : text); word.find(); ) {
            words.addAll(partsOf(word.group().toLowerCase(Locale.ROOT)));
        }
        int role = (Collections.disjoint(words, SOURCES) ? 0 : 1) - (Collections.disjoint(words, TARGETS) ? 0 : 1);
        return new ColumnName(text, words, role);
    }

    /** Such as userid, which has nothing between its two words. */
    private static List<String> partsOf(String word) {
        for (int cut = 2; cut <= word.length() - 2 && !isKnown(word); cut++) {
            if (isKnown(word.substring(0, cut)) && isKnown(word.substring(cut))) {
                return List.of(word.substring(0, cut), word.substring(cut));
            }
        }
        return List.of(word);
    }

    private static boolean isKnown(String word) {
        return KNOWN.stream().anyMatch(kind -> kind.contains(word));
    }

    private boolean has(Set<String> kind) {
        return !Collections.disjoint(words, kind);
    }

    /** Whether it has only words that headers often have, or calls something an id. */
    boolean isFamiliar() {
        boolean known = words.stream().allMatch(word -> word.length() == 1 || Row.isNumeric(word) || isKnown(word));
        return KNOWN.stream().anyMatch(this::has)
                && text.matches("[^{]{2,}")
                && (known || words.indexOf("id") == words.size() - 1);
    }

    /** Such as V1, _c0 or 2, which a program has made up. */
    boolean isPlaceholder() {
        return text.matches("(?i)_?(v|x|c|f|col|column|field|var)?[_ ]?\\d*");
    }

    boolean isId() {
        return has(IDS);
    }

    /** Whether it tells of an edge or an end, such as its time or weight. num_calls does, and account_num does not. */
    boolean isValue() {
        return has(VALUES) || words.indexOf("num") == 0 || text.startsWith("__index");
    }

    /** Whether it may be a limit of a span of time or of positions. */
    boolean isLimit() {
        return has(SPANS) && !isId();
    }

    /** Whether Neo4j's syntax makes it an end. */
    boolean isDeclaredEnd() {
        return text.contains("_ID") && NEO4J.matcher(text).matches();
    }

    /** Its words without its role and the word "id". */
    List<String> stem() {
        List<String> stem = new ArrayList<>(words);
        List.of(SOURCES, TARGETS, IDS).forEach(stem::removeAll);
        return stem;
    }

    /** Such as source_town to source. */
    boolean adds(ColumnName other) {
        return !other.words.isEmpty() && words.size() > other.words.size() && words.containsAll(other.words);
    }

    /** Such as source and target, or from_station and to_station. */
    boolean isOppositeOf(ColumnName other) {
        return role * other.role < 0 && stem().equals(other.stem()) && isId() == other.isId();
    }

    /** Such as u and v, gene_a and gene_b, or Account and Account.1. */
    boolean isTwinOf(ColumnName other) {
        String both = String.join("", words) + " " + String.join("", other.words);
        return both.matches("u v|i j|a b|s o|s t|h t|left right|first second|(..+) \\1[12]?")
                || differenceTo(other).matches("1 2|0 1|a b|i j|x y|u v|one two");
    }

    /** The one word of several in which both differ, as each has it, or else the empty text. */
    String differenceTo(ColumnName other) {
        int[] places = IntStream.range(0, words.size() == other.words.size() && words.size() > 1 ? words.size() : 0)
                .filter(place -> !words.get(place).equals(other.words.get(place)))
                .toArray();
        return places.length == 1 ? words.get(places[0]) + " " + other.words.get(places[0]) : "";
    }

    /** How much these names speak for their columns as the two ends. */
    double pointsWith(ColumnName other) {
        double ids = (isId() ? 0.75 : 0) + (other.isId() ? 0.75 : 0);
        if (isDeclaredEnd() && other.isDeclaredEnd()) {
            return 100;
        } else if (isOppositeOf(other)) {
            return ids + 4.5;
        } else if (isTwinOf(other) || spacesWith(other).compareTo(Spaces.LIKELY_TWO) >= 0) {
            return ids + 3;
        }
        boolean related = has(RELATIVES) != other.has(RELATIVES) && !Collections.disjoint(stem(), other.stem());
        return ids
                + (related || role * other.role < 0 || !differenceTo(other).isEmpty()
                        ? 2
                        : 0.5 * Math.abs(role + other.role));
    }

    /** Whether this column and the other number different things. */
    Spaces spacesWith(ColumnName other) {
        for (Pattern declaration : List.of(NEO4J, LDBC)) {
            Matcher one = declaration.matcher(text);
            Matcher two = declaration.matcher(other.text);
            if (one.matches() && two.matches() && one.group(1) != null && two.group(1) != null) {
                return one.group(1).equals(two.group(1)) ? Spaces.ONE : Spaces.TWO;
            }
        }
        if (isPlaceholder() && other.isPlaceholder()) {
            return Spaces.UNSTATED;
        } else if (isTwinOf(other)
                || (isOppositeOf(other) && (!stem().isEmpty() || !(has(ACTORS) || other.has(ACTORS))))) {
            return Spaces.ONE;
        } else if ((isOneOf(ACTORS) && other.isOneOf(THINGS)) || (isOneOf(THINGS) && other.isOneOf(ACTORS))) {
            return Spaces.LIKELY_TWO;
        } else if (has(RELATIVES) || other.has(RELATIVES)) {
            return Spaces.ONE;
        }
        return isId() && other.isId() && !adds(other) && !other.adds(this) ? Spaces.PERHAPS_TWO : Spaces.UNRELATED;
    }

    /** Whether it is such a noun or its plural, with or without "id". */
    private boolean isOneOf(Set<String> nouns) {
        String noun = words.stream().filter(word -> !IDS.contains(word)).collect(Collectors.joining());
        return nouns.contains(noun) || nouns.contains(noun.replaceFirst("s$", ""));
    }
}
