package dev.hitcurve.input.format.table.role;

import com.google.common.base.Splitter;
import dev.hitcurve.input.format.reader.ColumnRole;
import dev.hitcurve.input.format.reader.ReadAs;
import dev.hitcurve.input.format.reader.TableOptions;
import dev.hitcurve.input.format.table.column.Operations;
import dev.hitcurve.input.format.table.layout.Columns;
import dev.hitcurve.input.format.table.layout.InputTable;
import dev.hitcurve.input.format.table.layout.Preview;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table that turns out to be a web server's log, and what its columns mean. */
public record WebLog(InputTable table, ColumnPreset preset) {
  // Each list has the best name first. A name also fits the end of a nested field's.
  private static final String WHOLE_URLS =
      "requesturi requesturl urloriginal urlfull clientrequesturi";
  private static final String REQUEST_LINES = "request requestline req";
  private static final String PATHS = "url uri requestpath urlpath csuristem path";
  private static final String QUERIES = "args querystring urlquery csuriquery query";
  private static final String HOSTS =
      "requesthost httphost vhost clientrequesthost urldomain cshost";
  private static final String CLIENTS =
      "remoteaddr remoteip remoteaddress remotehost remote clientip client ip";
  private static final String METHODS =
      "requestmethod httpmethod clientrequestmethod csmethod method verb";
  private static final String STATUSES =
      "status statuscode responsestatus responsecode downstreamstatus edgeresponsestatus scstatus response code";
  private static final String TIMES =
      "msec ts timestamp timeiso8601 timelocal time datetime startutc starttime edgestarttimestamp timems date";
  private static final String SIZES =
      "bodybytessent responsebodybytes responsesize responsebytes downstreamcontentsize edgeresponsebytes bytessent scbytes size bytes contentlength";

  /** Fields that describe another request, or what the client sent. */
  private static final Pattern OTHER_REQUEST =
      Pattern.compile(
          "(?i).*(refer|upstream|header|log\\.file).*|(.*\\.)?req(uest)?\\.(body\\.)?(size|bytes|content.?length)");

  private static final Pattern REQUEST_LINE = Pattern.compile("[A-Z]+ (/|\\*|https?://).*");

  /** Empty unless there are URLs with methods or statuses, and no better key. */
  public static Optional<WebLog> in(InputTable table, TableOptions options) {
    var columns = new Columns(table, options);
    if (table.names().size() < 2
        || !columns.named(Set.of("key", "cachekey", "offset")).isEmpty()
        || options.placesKey()) {
      return Optional.empty();
    }
    int request =
        find(
            columns,
            REQUEST_LINES,
            column -> table.firstValues(column).stream().anyMatch(REQUEST_LINE.asMatchPredicate()));
    int url = find(columns, WHOLE_URLS, column -> true);
    int method =
        find(
            columns,
            METHODS,
            column ->
                table.firstValues(column).stream().anyMatch(word -> word.matches("GET|HEAD|POST")));
    int status =
        find(
            columns,
            STATUSES,
            column -> table.holds(column, code -> code.matches("[0-5]\\d\\d|0")));
    boolean splits =
        request != Columns.ABSENT && (url == Columns.ABSENT || method == Columns.ABSENT);
    int query = Columns.ABSENT;
    if (!splits && url == Columns.ABSENT) {
      url = find(columns, PATHS, column -> true);
      query = find(columns, QUERIES, column -> true);
    }
    // Without a status, SET and DEL under "method" show a cache's log.
    boolean http =
        status != Columns.ABSENT
            || (method != Columns.ABSENT && table.holds(method, word -> !word.matches("SET|DEL")));
    if (!splits && (url == Columns.ABSENT || !http)) {
      return Optional.empty();
    }
    ColumnPreset preset =
        ColumnPreset.of(ReadAs.CALLS, Operations.HTTP)
            .with(
                ColumnRole.KEY,
                names(
                    columns.name(host(columns)),
                    splits ? WebRequests.URL : columns.name(url),
                    columns.name(query)))
            .with(ColumnRole.OP, names(splits ? WebRequests.METHOD : columns.name(method)))
            .with(ColumnRole.STATUS, names(columns.name(status)))
            .with(ColumnRole.TIME, names(columns.name(find(columns, TIMES, column -> true))))
            .with(
                ColumnRole.SIZE,
                names(
                    columns.name(
                        find(
                            columns,
                            SIZES,
                            column ->
                                table.firstValues(column).stream().anyMatch(Preview::isNumber)))));
    return Optional.of(
        new WebLog(new WebRequests(table, splits ? request : Columns.ABSENT, url), preset));
  }

  /** A column called host is the client, unless another one is. */
  private static int host(Columns columns) {
    boolean hasClient = find(columns, CLIENTS, column -> true) != Columns.ABSENT;
    return find(columns, HOSTS + (hasClient ? " host servername" : " servername"), column -> true);
  }

  private static int find(Columns columns, String names, IntPredicate fits) {
    return Splitter.on(' ')
        .splitToStream(names)
        .flatMap(
            wanted ->
                columns
                    .where(name -> endsIn(name, wanted) && !OTHER_REQUEST.matcher(name).matches())
                    .stream()
                    .sorted(Comparator.comparingInt(column -> columns.name(column).length())))
        .filter(column -> !columns.table().firstValues(column).isEmpty() && fits.test(column))
        .findFirst()
        .orElse(Columns.ABSENT);
  }

  private static boolean endsIn(String name, String wanted) {
    int dot = name.indexOf('.');
    return ColumnRole.plain(name).equals(wanted)
        || (dot >= 0 && endsIn(name.substring(dot + 1), wanted));
  }

  private static String[] names(String... found) {
    return Stream.of(found).filter(name -> !name.isEmpty()).toArray(String[]::new);
  }
}
