import { countedRu, phrase, wording } from '../wording.js';

/** What stops the synthesis of the AWS stack. */
export const STACK = {
  'stack.second-book': phrase(
    'a stack holds one Kopeck book, since --stack finds it by that name',
    'в стеке может быть только одна книга: --stack находит её по имени стека',
  ),
  'stack.not-built': wording<{ folder: string }>({
    en: ({ folder }) => `${folder} is missing; run "npm run build"`,
    ru: ({ folder }) => `нет папки ${folder}; выполните «npm run build»`,
  }),
  'stack.context-not-json': wording<{ detail: string }>({
    en: ({ detail }) => `--context kopeck= must be followed by JSON (${detail})`,
    ru: ({ detail }) => `после --context kopeck= нужен текст в формате JSON (${detail})`,
  }),
  'stack.unresolved-prop': phrase(
    'must be known when the stack is synthesised',
    'значение должно быть известно при синтезе стека',
  ),
  'stack.prop-out-of-range': wording<{ text: string; minimum: number; maximum: number }>({
    en: ({ text, minimum, maximum }) =>
      `${text} is not a whole number from ${minimum} to ${maximum}`,
    ru: ({ text, minimum, maximum }) => `${text} — нужно целое число от ${minimum} до ${maximum}`,
  }),
  'stack.proxy-password': phrase(
    'holds a password, which the template would show; give it as a SecretValue',
    'адрес содержит пароль, который был бы виден в шаблоне; передайте его как SecretValue',
  ),
  'stack.certificate-not-text': phrase(
    'must be the PEM text itself, since the function has no such file',
    'нужен сам текст сертификата в формате PEM: у функции нет такого файла',
  ),
  'stack.sources-too-large': wording<{ bytes: number; limit: number }>({
    en: ({ bytes, limit }) => `take ${bytes} bytes, and a function has room for ${limit}`,
    ru: ({ bytes, limit }) =>
      `настройки занимают ${countedRu(bytes, 'байт', 'байта', 'байт')}, а у функции есть место только для ${limit}`,
  }),
};
