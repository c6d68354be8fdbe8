import java.util.*;

/**
 * Prints the zone names that Java, and so Apex, uses. Node's own data abbreviates only American zones.
 * Run with Java 17: java scripts/ZoneNames.java > server/src/time/zoneNames.json
 */
public class ZoneNames {
  public static void main(String[] args) {
    Map<String, List<String>> groups = new TreeMap<>();
    for (String id : TimeZone.getAvailableIDs()) {
      if (id.startsWith("SystemV/")) continue;
      TimeZone zone = TimeZone.getTimeZone(id);
      StringJoiner names = new StringJoiner("|");
      for (int style : new int[] {TimeZone.SHORT, TimeZone.LONG}) {
        names.add(zone.getDisplayName(false, style, Locale.US)).add(zone.getDisplayName(true, style, Locale.US));
      }
      String key = "\"offset\": " + zone.getRawOffset() / 60000 + ", \"names\": \"" + names + "\"";
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(id);
    }
    StringJoiner rows = new StringJoiner(",\n", "[\n", "\n]");
    groups.forEach((key, ids) -> rows.add("  { " + key + ", \"ids\": \"" + String.join(" ", ids) + "\" }"));
    System.out.println(rows);
  }
}
