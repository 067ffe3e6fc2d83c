import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import liquibase.integration.commandline.LiquibaseCommandLine;

/** Runs each line of its input as Liquibase's arguments, with tabs between them, so that one JVM serves every run. */
public class Commands {
  public static void main(String[] none) throws Exception {
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var output = System.out;
    System.setErr(output);
    for (String line; (line = input.readLine()) != null; ) {
      output.println("\nexit " + new LiquibaseCommandLine().execute(line.split("\t")));
    }
  }
}
