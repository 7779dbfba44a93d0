// Users' text inside XML and HTML.

/** Text for an element or an attribute of HTML. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"\0]/g, (c) => `&#${c.charCodeAt(0)};`);

/** Control characters and lone surrogates cannot be written in XML at all, so they become spaces. */
export const inXmlCharacters = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

/** Text for an element or an attribute of XML. */
export const escapeXml = (text: string): string => escapeHtml(inXmlCharacters(text));
