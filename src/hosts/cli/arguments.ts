import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { WEATHER_NAMES } from '../../compose/earth/weather/names';
import { InputError } from '../../errors';
import { nameAmong } from '../../text/spelling';

/** A METAR with no quotes would otherwise be refused as too many arguments, or its -RA as an unknown flag. */
function checkWeatherIsWhole([value = '', next]: string[]): void {
  const isFragment = !/\s/.test(value) && !nameAmong(WEATHER_NAMES, value);
  if (isFragment && next && !next.startsWith('-') && !existsSync(next))
    throw new InputError(`--weather: has more than one word; put them in quotes, as in "${value} ${next} …"`);
}

/** Gives the names of commands and flags their clean spelling. Values and file names stay as typed. */
export function tidyArguments(program: Command, typed: string[]): string[] {
  const commandNames = [...program.commands.map((each) => each.name()), 'help'];
  const words = [...typed];
  let command = program;
  for (let i = 0; i < words.length && words[i] !== '--'; i++) {
    const [, flag, value = ''] = /^(--[^=]+)(=.*)?$/s.exec(words[i]) ?? [];
    if (flag) {
      const flags = [...command.options, ...program.options].flatMap(({ long }) => long ?? []);
      words[i] = (nameAmong([...flags, '--help'], flag) ?? flag) + value;
    } else if (command === program && !words[i].startsWith('-')) {
      words[i] = nameAmong(commandNames, words[i]) ?? words[i];
      command = program.commands.find((each) => each.name() === words[i]) ?? program;
    }
    if (words[i] === '--weather') checkWeatherIsWhole(words.slice(i + 1));
    // -q may be joined to the flag after it.
    const last = words[i].replace(/^-q+/, '-');
    if (command.options.some(({ long, short, required }) => required && [long, short].includes(last))) i++;
  }
  return words;
}
