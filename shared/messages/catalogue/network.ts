import { countedRu, type Message, phrase, type Wording, wording } from '../wording.js';

/** `systemCode` is the operating system's or OpenSSL's name for the fault, such as ECONNREFUSED. */
type SystemFault = { systemCode: string };

function unreachable(ru: string): Wording<SystemFault> {
  return {
    en: ({ systemCode }) => `cannot be reached: ${systemCode}`,
    ru: () => `нет связи: ${ru}`,
  };
}

function invalidCertificate(ru: (systemCode: string) => string): Wording<SystemFault> {
  return {
    en: ({ systemCode }) => `its certificate is not valid (${systemCode})`,
    ru: ({ systemCode }) => ru(systemCode),
  };
}

/** Why a request got no usable reply. */
export const NETWORK = {
  'request.failed': wording<{ host: string; proxy?: string; attempts: number; fault: Message }>({
    en: ({ host, proxy, attempts, fault }, voice) =>
      `${host}${proxy ? ` through ${proxy}` : ''}: ${voice.say(fault)}${attempts > 1 ? ` (${attempts} attempts)` : ''}`,
    ru: ({ host, proxy, attempts, fault }, voice) =>
      `${host}${proxy ? ` через ${proxy}` : ''}: ${voice.say(fault)}${attempts > 1 ? ` (${countedRu(attempts, 'попытка', 'попытки', 'попыток')})` : ''}`,
  }),
  'request.timed-out': wording<{ seconds: number }>({
    en: ({ seconds }) => `timed out after ${seconds} s`,
    ru: ({ seconds }, voice) => `ответ не получен за ${voice.number(seconds)} с`,
  }),
  'request.redirected-elsewhere': wording<{ location: string }>({
    en: ({ location }) => `the request was redirected elsewhere, to "${location}"`,
    ru: ({ location }) => `запрос перенаправлен на посторонний адрес «${location}»`,
  }),
  'request.redirected-too-often': wording<{ limit: number }>({
    en: ({ limit }) => `the request was redirected more than ${limit} times`,
    ru: ({ limit }) => `запрос перенаправлен более ${countedRu(limit, 'раза', 'раз', 'раз')}`,
  }),
  'request.forbidden': phrase(
    'access was refused (HTTP 403); publishers block some foreign and data-centre addresses, so set KOPECK_PROXY or import a file',
    'в доступе отказано (HTTP 403); источники блокируют часть зарубежных адресов и адресов дата-центров, поэтому задайте KOPECK_PROXY или загрузите файл',
  ),
  'request.too-frequent': phrase(
    'too many requests (HTTP 429); try again later',
    'слишком много запросов (HTTP 429); повторите позже',
  ),
  'request.service-failing': wording<{ status: number }>({
    en: ({ status }) => `the service is failing (HTTP ${status})`,
    ru: ({ status }) => `сбой на стороне сервиса (HTTP ${status})`,
  }),
  'request.unexpected-status': wording<{ status: number }>({
    en: ({ status }) => `unexpected answer (HTTP ${status}); check the source's address`,
    ru: ({ status }) => `неожиданный ответ (HTTP ${status}); проверьте адрес источника`,
  }),

  'network.proxy-refused': wording<{ status: number }>({
    en: ({ status }) => `the proxy refused to connect (HTTP ${status})`,
    ru: ({ status }) => `прокси-сервер отказал в соединении (HTTP ${status})`,
  }),
  'network.name-not-found': wording<SystemFault>({
    en: ({ systemCode }) => `cannot be reached: the name was not found (${systemCode})`,
    ru: () => 'нет связи: не удалось найти адрес сервера по его имени',
  }),
  'network.closed': phrase(
    'the connection was closed with no reply',
    'соединение закрыто без ответа',
  ),
  'network.timed-out': phrase(
    'cannot be reached: connecting timed out',
    'нет связи: истекло время ожидания соединения',
  ),
  'network.refused': unreachable('сервер отклонил соединение'),
  'network.no-route': unreachable('сервер недоступен из этой сети'),
  'network.silent': unreachable('сервер не отвечает'),
  'network.handshake-failed': unreachable('не удалось установить защищённое соединение'),
  'network.failed': wording<{ detail: string }>({
    en: ({ detail }) => `cannot be reached: ${detail}`,
    ru: ({ detail }) => `нет связи с сервером (техническая причина: ${detail})`,
  }),

  'certificate.bank-untrusted': wording<SystemFault>({
    en: ({ systemCode }) =>
      `its certificate is not trusted (${systemCode}); if a proxy re-signs traffic, give its authority in NODE_EXTRA_CA_CERTS`,
    ru: () =>
      'сертификат сервера выдан неизвестным удостоверяющим центром; если прокси-сервер подменяет сертификаты, укажите его корневой сертификат в NODE_EXTRA_CA_CERTS',
  }),
  'certificate.exchange-untrusted': wording<SystemFault>({
    en: ({ systemCode }) =>
      `its certificate is not trusted (${systemCode}); the exchange is reported to use the Russian Trusted Root CA, which Node does not include: give that certificate in KOPECK_MOEX_CA`,
    ru: () =>
      'сертификат сервера выдан неизвестным удостоверяющим центром; по имеющимся сведениям, биржа использует корневой сертификат Минцифры России, которого нет в списке доверенных: укажите его в KOPECK_MOEX_CA',
  }),
  'certificate.expired': invalidCertificate(() => 'срок действия сертификата сервера истёк'),
  'certificate.not-yet-valid': invalidCertificate(
    () => 'срок действия сертификата сервера ещё не начался',
  ),
  'certificate.other-host': invalidCertificate(() => 'сертификат выдан другому серверу'),
  'certificate.invalid': invalidCertificate(
    (systemCode) => `сертификат сервера недействителен (код ${systemCode})`,
  ),
};
