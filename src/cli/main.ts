import { Command, CommanderError } from "commander";
import { InputError, messageOf } from "../errors";
import { VERSION } from "../version";
import { addRunFlags, type RunFlags } from "./flags";
import { packageCommand } from "./package";
import { runCommand, type CommandHost } from "./run";
import { serveCommand } from "./serve";
import { tell } from "./terminal";

const EXIT = { done: 0, failed: 1, badInput: 2 };

/** Runs the command line and gives its exit code. `webRoot` is the folder of the web build. */
export async function main(args: readonly string[], host: CommandHost, webRoot: string): Promise<number> {
  const program = new Command("credit-contagion")
    .description("Portfolio credit risk with default contagion.")
    .version(VERSION)
    .exitOverride();
  addRunFlags(program.command("run"))
    .description("simulate a portfolio, without and with contagion")
    .argument("[file]", "a workbook whose sheets hold the tables, or a portfolio CSV; without it, the sample")
    .action((file: string | undefined, flags: RunFlags) => runCommand(file, flags, host));
  program
    .command("serve")
    .description("serve the built add-in and the workbench on loopback")
    .option("--port <number>", "0 takes any free port")
    .action(({ port }: { port?: string }) => serveCommand(webRoot, port));
  program
    .command("package")
    .description("write the static files and a manifest for an HTTPS address")
    .requiredOption("--url <address>", "where the files will be served, such as https://apps.example.com/credit")
    .requiredOption("--out <folder>", "where to write them")
    .action((flags: { url: string; out: string }) => packageCommand(webRoot, flags));

  try {
    await program.parseAsync(args, { from: "user" });
    return EXIT.done;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    tell(`error: ${messageOf(error)}`);
    return error instanceof InputError ? EXIT.badInput : EXIT.failed;
  }
}
