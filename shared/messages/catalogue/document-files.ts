import { phrase, type Wording, wording } from '../wording.js';
import { tooMany } from './too-many.js';

type Named = { name: string };

/** `detail` is the parser's own English. Russian names the cause itself, and leaves it out. */
function syntaxFault(ru: string, adviceEn = ''): Wording<{ detail: string }> {
  return wording({
    en: ({ detail }) => `is not valid YAML or JSON: ${detail}${adviceEn}`,
    ru: () => `ошибка в записи YAML или JSON: ${ru}`,
  });
}

/** What stops a YAML or JSON file from being read. */
export const DOCUMENT_FILES = {
  'yaml.too-large': wording<{ megabytes: number }>({
    en: ({ megabytes }) =>
      `the YAML or JSON file is larger than the limit of ${megabytes} MB; split it`,
    ru: ({ megabytes }) => `файл YAML или JSON больше допустимых ${megabytes} МБ; разделите его`,
  }),
  'yaml.no-document': phrase('holds no document', 'в файле нет ни одного документа'),
  'json.no-kind': phrase(
    'has no "kind", so it is not a contract or another document',
    'нет поля «kind», поэтому это не договор и не другой документ',
  ),
  'json.comment': phrase(
    'opens with a comment, which JSON does not allow',
    'файл начинается с комментария, а в JSON они недопустимы',
  ),
  'yaml.tab-indent': syntaxFault(
    'отступ сделан табуляцией; замените её пробелами',
    '; indent with spaces',
  ),
  'yaml.nested-on-one-line': syntaxFault(
    'проверьте отступы и возьмите в кавычки текст, в котором есть «: »',
    '; check the indentation, and put text that holds ": " in quotes',
  ),
  'yaml.unexpected-text': syntaxFault(
    'лишний знак или текст; значение, которое начинается с кавычки, нужно взять в кавычки целиком',
    '; text that opens with a quotation mark must be quoted whole',
  ),
  'yaml.stray-text': syntaxFault('лишняя скобка или текст вне документа'),
  'yaml.bad-indent': syntaxFault(
    'неверный отступ; поля одного уровня пишутся строго друг под другом',
  ),
  'yaml.unclosed-quote': syntaxFault('не закрыта кавычка'),
  'yaml.unclosed-bracket': syntaxFault('не закрыта скобка, или у строки внутри скобок мал отступ'),
  'yaml.missing-sign': syntaxFault('пропущены запятая, двоеточие, дефис или пробел'),
  'yaml.missing-colon': syntaxFault('после имени поля нужны двоеточие и пробел'),
  'yaml.bad-escape': syntaxFault('обратную косую черту внутри двойных кавычек нужно удвоить'),
  'yaml.reserved-sign': syntaxFault(
    'значение начинается со служебного знака; возьмите его в кавычки',
  ),
  'yaml.block-in-brackets': syntaxFault(
    'внутри скобок пропущена запятая или начат список с отступами',
  ),
  'yaml.invalid': wording<{ detail: string }>({
    en: ({ detail }) => `is not valid YAML or JSON: ${detail}`,
    ru: ({ detail }) => `ошибка в записи YAML или JSON (техническая причина: ${detail})`,
  }),
  'yaml.alias-unknown': wording<Named>({
    en: ({ name }) => `the alias *${name} has no finished anchor above it`,
    ru: ({ name }) => `выше ссылки *${name} нет законченного блока с меткой &${name}`,
  }),
  'yaml.key-not-a-word': phrase(
    'a field is named by a word, and this one is not',
    'именем поля должно быть слово',
  ),
  'yaml.key-alone': wording<Named>({
    en: ({ name }) =>
      `"${name}" stands alone between braces; put a space after a colon, and quotes around text with a comma`,
    ru: ({ name }) =>
      `«${name}» стоит в фигурных скобках без значения; поставьте пробел после двоеточия, а текст с запятой возьмите в кавычки`,
  }),
  'yaml.key-twice': wording<Named>({
    en: ({ name }) => `the field "${name}" is given twice`,
    ru: ({ name }) => `поле «${name}» указано дважды`,
  }),
  'yaml.key-reserved': wording<Named>({
    en: ({ name }) => `the field "${name}" is unknown`,
    ru: ({ name }) => `неизвестное поле «${name}»`,
  }),
  'yaml.value-too-long': tooMany('characters in a value', 'символов в значении'),
  'yaml.document-too-long': tooMany(
    'words and signs in one document',
    'слов и знаков в одном документе',
  ),
  'yaml.too-many-documents': tooMany('documents', 'документов'),
  'yaml.too-deep': tooMany('levels of nesting', 'уровней вложенности'),
  'yaml.too-many-aliases': tooMany(
    'values repeated by aliases',
    'значений, повторённых по ссылкам',
  ),
};
