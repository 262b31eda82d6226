import { App, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { InputError, messageOf } from '../shared/basics/errors.js';
import { message } from '../shared/messages/message.js';
import { Kopeck, type KopeckProps } from './kopeck.js';

function parseProps(json: string): KopeckProps {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new InputError(message('stack.context-not-json', { detail: messageOf(error) }));
  }
}

const app = new App();
Validations.of(app).addPlugins(new AwsSolutionsChecks(app));

/** The props are `kopeck` in cdk.json, or JSON text after `--context kopeck=`. */
const given: KopeckProps | string = app.node.tryGetContext('kopeck') ?? {};
const props: KopeckProps = typeof given === 'string' ? parseProps(given) : given;

const stack = new Stack(app, app.node.tryGetContext('stackName') ?? 'Kopeck', {
  description: 'Kopeck: daily accruals, payment notices and NAV inputs',
  terminationProtection: true,
});
new Kopeck(stack, 'Book', props);
