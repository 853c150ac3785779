### Dutch. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Naar de inhoud
nav_label = Hoofdmenu
nav_login = Inloggen
nav_dashboard = Overzicht
nav_profile = Profiel
nav_admin = Beheer
nav_logout = Uitloggen
working = Bezig…
dismiss = Sluiten
dialog_close = OK
back_to_login = Terug naar inloggen
error_network = De server is niet bereikbaar. Controleer je verbinding en probeer het opnieuw.

time_seconds =
    { $count ->
        [one] { $count } seconde
       *[other] { $count } seconden
    }
time_minutes =
    { $count ->
        [one] { $count } minuut
       *[other] { $count } minuten
    }
time_hours =
    { $count ->
        [one] { $count } uur
       *[other] { $count } uur
    }
time_days =
    { $count ->
        [one] { $count } dag
       *[other] { $count } dagen
    }
date_time = { $day } { $month } { $year }, { $time } UTC
date_months = jan, feb, mrt, apr, mei, jun, jul, aug, sep, okt, nov, dec
list_separator = { ", " }

email_label = E-mailadres *
email_placeholder = jouw.naam@example.com
email_required = Vul je e-mailadres in.
email_invalid = Vul een e-mailadres in zoals naam@example.com.
email_length = Een e-mailadres heeft 6 tot 255 tekens.
account_label = E-mailadres of gebruikersnaam *
account_placeholder = jouw.naam@example.com
account_required = Vul je e-mailadres of gebruikersnaam in.
username_label = Gebruikersnaam (optioneel)
username_invalid = Een gebruikersnaam mag geen @ of onzichtbare tekens bevatten.
name_label = Naam (optioneel)
name_invalid = Een naam mag geen regeleinden of besturingstekens bevatten.
too_long =
    { $max ->
        [one] Gebruik maximaal { $max } teken.
       *[other] Gebruik maximaal { $max } tekens.
    }

password_label = Wachtwoord *
password_placeholder = Vul je wachtwoord in
password_required = Vul je wachtwoord in.
password_show = Wachtwoord tonen
password_hide = Wachtwoord verbergen
password_shown = Je wachtwoord is zichtbaar.
password_hidden = Je wachtwoord is verborgen.
new_password_label = Nieuw wachtwoord *
new_password_required = Kies een wachtwoord.
current_password_label = Huidig wachtwoord *
confirm_password_label = Wachtwoord bevestigen *
confirm_password_required = Vul het wachtwoord nog een keer in.
password_mismatch = De wachtwoorden komen niet overeen.
password_needs = Je wachtwoord moet nog aan het volgende voldoen: { $rules }.
rules_help = Wachtwoordregels
rule_length = { $min } tot { $max } tekens
rule_upper = een hoofdletter
rule_lower = een kleine letter
rule_digit = een cijfer
rule_special = een speciaal teken
rule_uncommon = geen veelgebruikt wachtwoord
rule_context = zonder je naam of die van de site
rule_history =
    { $count ->
        [one] niet je laatste wachtwoord
       *[other] niet een van je laatste { $count } wachtwoorden
    }
rule_met = (voldaan)
rule_unmet = (nog niet voldaan)

home_title = Welkom bij { $site }
home_text = Log in om naar je account te gaan.
home_continue = Naar je account

login_title = Log in op je account
login_subtitle = Welkom bij { $site }
login_form_label = Inlogformulier
login_tabs_label = Inlogmethode
login_tab_magic_link = Inloglink
login_tab_password = Wachtwoord
login_submit = Inloggen
login_busy = Bezig met inloggen…
login_missing = Vul alle verplichte velden in.
login_failed_title = Inloggen mislukt
login_remember = Ingelogd blijven
login_remember_hint = Niet aanvinken op gedeelde apparaten
login_forgot = Wachtwoord vergeten?
login_reset_offer = Wachtwoord resetten
login_divider = of
login_signup = Nog geen account? Registreren
login_support = Lukt het niet? Neem contact op
login_resend_verification = Bevestigingslink opnieuw sturen

magic_link_intro = We mailen je een veilige inloglink. Geen wachtwoord nodig!
magic_link_submit = Inloglink sturen
magic_link_busy = Bezig met versturen…
magic_link_sent = We hebben een inloglink naar { $email } gestuurd. Klik op de link om in te loggen.
magic_link_open_title = Inloggen afronden
magic_link_open_text = Je gaat inloggen als { $email }.
magic_link_no_password = Deze link bevestigt het wachtwoord van je registratie niet, dus je hebt straks nog geen wachtwoord. Je kunt er een instellen in je profiel.
magic_link_open_submit = Nu inloggen
magic_code_label = Of vul de code in
magic_code_hint = De 8 cijfers uit de nieuwste e-mail.
magic_code_submit = Inloggen met code
magic_code_resume = Code uit de e-mail invullen
link_request_new = Nieuwe link aanvragen

sent_title = Kijk in je inbox!
sent_expires = De link verloopt over { $time }
sent_expired = De link is verlopen.
sent_not_received = Niets ontvangen?
sent_resend = Link opnieuw sturen
sent_resend_wait = (kan over { $time })
sent_change_email = Ander e-mailadres gebruiken

signup_title = Maak je account aan
signup_subtitle = Het duurt maar een minuutje
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = Registreren
signup_busy = Bezig met registreren…
signup_login = Heb je al een account? Inloggen
signup_sent = We hebben een e-mail naar { $email } gestuurd. Open de link daarin om je registratie af te ronden.
verify_title = Bevestig je e-mailadres
verify_text = Bevestig dat { $email } jouw adres is.
verify_password_hint = Het wachtwoord dat je bij je registratie hebt gekozen.
verify_submit = E-mailadres bevestigen
verify_resend_text = Vul het adres in waarmee je je hebt geregistreerd, dan sturen we een nieuwe link.
verify_resend_submit = Link opnieuw sturen

forgot_title = Wachtwoord vergeten?
forgot_intro = Vul je e-mailadres in, dan mailen we je hoe je weer toegang krijgt.
forgot_account_label = Account *
forgot_submit = Herstelmail sturen
forgot_busy = Bezig met versturen…
forgot_have_code = Ik heb al een code
reset_title = Kies een nieuw wachtwoord
reset_first_title = Kies een wachtwoord
reset_first_submit = Wachtwoord instellen
reset_first_busy = Bezig met opslaan…
reset_text = Voor { $email }
reset_code_label = Herstelcode *
reset_code_hint = De 8 cijfers uit de e-mail.
reset_code_required = Vul de code uit de e-mail in.
reset_submit = Wachtwoord resetten
reset_busy = Bezig met resetten…
reset_request_new = Nieuwe code aanvragen
captcha_label = Cijfers in de afbeelding *
captcha_required = Vul de cijfers uit de afbeelding of de opname in.
captcha_image_alt = CAPTCHA: zes cijfers om over te typen. In de opname hieronder worden ze voorgelezen.
captcha_audio = Cijfers beluisteren (in het Engels)
captcha_refresh = Andere cijfers tonen
captcha_working = We controleren of je geen robot bent…
captcha_done = Beveiligingscontrole voltooid

dashboard_title = Overzicht
dashboard_greeting = Hallo { $name }
dashboard_text = Je bent ingelogd bij { $site }.
dashboard_email = E-mail
dashboard_username = Gebruikersnaam
dashboard_roles = Rollen
dashboard_apps = Je apps
dashboard_manage = Account beheren

profile_title = Je profiel
profile_forced_title = Wijzig je wachtwoord
forced_first_login = Iemand anders heeft je wachtwoord gekozen. Kies er zelf een om door te gaan.
forced_expired = Je wachtwoord is verlopen. Kies een nieuw wachtwoord om door te gaan.
forced_admin = Een beheerder vraagt je om je wachtwoord te wijzigen. Kies een nieuw wachtwoord om door te gaan.
forced_temporary = Je bent ingelogd met een tijdelijk wachtwoord. Kies er zelf een om door te gaan.
profile_confirm_label = Je wachtwoord *
profile_log_in_again = Log voor je veiligheid uit en weer in voordat je dit wijzigt.
profile_name_title = Naam
profile_username_text = Je gebruikersnaam is { $username }.
profile_name_label = Weergavenaam
profile_name_submit = Naam opslaan
profile_password_title = Wachtwoord
profile_password_text = Als je je wachtwoord wijzigt, word je op je andere apparaten uitgelogd.
profile_password_none = Je account heeft nog geen wachtwoord.
profile_password_submit = Wachtwoord wijzigen
profile_password_set = Wachtwoord instellen
profile_email_title = E-mail
profile_email_text = Je adres is { $email }. Een nieuw adres geldt zodra je het hebt bevestigd.
profile_email_label = Nieuw e-mailadres *
profile_email_submit = E-mailadres wijzigen
profile_email_pending = Wacht op bevestiging
profile_email_cancel = Wijziging annuleren
confirm_email_title = Bevestig je nieuwe e-mailadres
confirm_email_text = Je account gebruikt voortaan { $email }.
confirm_email_proof = Toon eerst aan dat het account dat dit heeft aangevraagd van jou is. Heb je dit niet aangevraagd? Sluit dan deze pagina.
confirm_email_log_in = Inloggen om te bevestigen
confirm_email_submit = Dit adres gebruiken
sessions_title = Actieve sessies
sessions_current = Dit apparaat
sessions_detail = Laatst gebruikt op { $time } vanaf { $ip }
sessions_revoke = Beëindigen
sessions_revoke_all = Overal uitloggen
sessions_log_in = Log opnieuw in om andere sessies te beëindigen
history_title = Inloggeschiedenis
history_success = Ingelogd
history_failure = Mislukt
history_detail = { $time } vanaf { $ip }
delete_title = Account verwijderen
delete_text = Hiermee verwijder je je account voorgoed. Dit kun je niet ongedaan maken.
delete_confirm = Ik begrijp dat mijn account wordt verwijderd
delete_confirm_required = Vink het vakje aan om te bevestigen.
delete_submit = Mijn account verwijderen

factor_title = Bevestig dat jij het bent
factor_code_text = Vul de code uit je authenticator-app in.
factor_code_label = 6-cijferige code *
factor_code_required = Vul de code in.
factor_recovery_text = Vul een van de herstelcodes in die je hebt bewaard. Elke code werkt één keer.
factor_recovery_label = Herstelcode *
factor_passkey_text = Gebruik je vingerafdruk, gezicht, schermvergrendeling of beveiligingssleutel.
factor_remember = Dit apparaat { $time } onthouden
factor_submit = Bevestigen
factor_passkey_submit = Mijn passkey gebruiken
factor_use_app = Authenticator-app gebruiken
factor_use_passkey = Passkey gebruiken
factor_use_recovery = Herstelcode gebruiken
enrol_title = Voeg een tweede factor toe
enrol_text = { $site } heeft een tweede bewijs nodig dat jij het bent. Kies er een om het inloggen af te ronden.
step_up_text = Voor de pagina die je wilt openen is een tweede bewijs nodig dat jij het bent. Voeg er een toe, dan ga je terug naar die pagina.
step_up_log_in = Opnieuw inloggen
enrol_other = Andere methode kiezen
authenticator_title = Stel je authenticator-app in
authenticator_add = Authenticator-app instellen
authenticator_replace = Andere authenticator-app instellen
authenticator_scan = Scan dit met je authenticator-app en vul daarna de code in die de app toont.
authenticator_qr_alt = QR-code van de instelsleutel hieronder
authenticator_key = Of vul deze instelsleutel in:
authenticator_open = Openen in een app op dit apparaat
passkey_login = Inloggen met een passkey
passkey_add = Passkey toevoegen
passkey_name_label = Naam van de nieuwe passkey (optioneel)
passkey_rename = Hernoemen
passkey_rename_title = Hernoem je passkey
notice_passkey_renamed = De passkey is hernoemd.
passkey_cancelled = De passkey is niet gebruikt. Probeer het opnieuw of kies een andere methode.
passkey_exists = Dit apparaat heeft al een passkey voor je account.
passkey_unsupported = Voor passkeys heb je een recente browser met JavaScript nodig.
passkey_offer_title = Log voortaan sneller in
passkey_offer_text = Met een passkey log je in met je vingerafdruk, gezicht of schermvergrendeling. Een passkey dient ook als tweede factor, dus je wachtwoord alleen geeft dan geen toegang meer tot je account.
passkey_offer_skip = Niet nu
codes_title = Bewaar je herstelcodes
codes_text = Als je je tweede factor kwijtraakt, kun je met elk van deze codes één keer inloggen. Bewaar ze op een veilige plek: je krijgt ze hierna niet meer te zien.
codes_download = Downloaden
codes_saved = Ik heb ze bewaard
codes_name = Herstelcodes
codes_left = Nog { $count } over
codes_renew = Vernieuwen
factors_title = Tweede factoren
factors_text = Met een tweede factor is je wachtwoord of je inbox alleen niet genoeg om in je account te komen.
factors_added = Toegevoegd op { $time }
factors_used = Laatst gebruikt op { $time }
factors_remove = Verwijderen
devices_title = Onthouden apparaten
devices_detail = Vanaf { $ip }, geldig tot { $time }
devices_forget = Vergeten
review_title = Controleer je inlogmethoden
review_text = Deze methoden blijven ook met een nieuw wachtwoord bestaan. Verwijder alles wat je niet zelf hebt toegevoegd.
review_none = Alleen je wachtwoord en je inbox geven toegang tot je account.
review_done = Doorgaan
log_in_to_change = Log opnieuw in om iets te wijzigen
back_to_profile = Terug naar je profiel

provider_login = Doorgaan met { $provider }
linked_title = Gekoppelde accounts
linked_not = Niet gekoppeld
linked_link = Koppelen
linked_unlink = Ontkoppelen
apps_title = Verbonden apps
apps_detail = Toegestaan op { $time }
apps_disconnect = Loskoppelen
tokens_title = App-tokens
tokens_text = Met een token kan een script of een telefoonapp één app namens jou gebruiken.
tokens_unused = Nog niet gebruikt
tokens_expires = Verloopt op { $time }
tokens_revoke = Intrekken
token_app_label = App
token_name_label = Waar is het voor? *
token_name_required = Vul een naam in voor het token.
token_days_label = Geldigheid in dagen (optioneel)
token_create = Token aanmaken
token_title = Je app-token
token_text = Kopieer het nu: je krijgt het hierna niet meer te zien. Gebruik het in het programma als wachtwoord of als de header Latchkey-Token.
consent_title = Deze app toestaan?
consent_text = { $app } wil je laten inloggen als { $email }. De app kan dan:
consent_allow = Toestaan
consent_deny = Weigeren
logout_title = Uitloggen?
logout_text = Hiermee wordt { $email } uitgelogd bij { $site }.
logout_submit = Uitloggen
logout_stay = Ingelogd blijven
no_access_title = Geen toegang
no_access_text = Je bent ingelogd als { $email }. Dat account mag deze app niet gebruiken.
onward_title = Terug naar de app
onward_link = Doorgaan

support_title = Problemen met inloggen?
support_mail_title = De e-mail is niet aangekomen
support_mail_text = Kijk in je spammap en controleer het adres op typefouten. Vraag daarna een nieuwe e-mail aan.
support_password_title = Je bent je wachtwoord vergeten
support_password_text = Via een e-mail van ons kun je een nieuw wachtwoord kiezen.
support_locked_title = Je account is geblokkeerd
support_locked_text = Na te veel onjuiste wachtwoorden wordt een account geblokkeerd. In de melding bij het inloggen staat hoe je weer toegang krijgt.
support_contact = Contact met support
support_no_contact = Lukt het nog steeds niet? Vraag het aan degene die { $site } beheert.

not_found_title = Pagina niet gevonden
not_found_text = Op dit adres staat niets. Controleer het op typefouten.
problem_title = Dat is niet gelukt
go_home = Naar de startpagina

error_missing_fields = Vul alle verplichte velden in.
error_invalid_input = Verbeter de gemarkeerde velden en probeer het opnieuw.
error_malformed = Het verzoek kon niet worden gelezen: { $cause }
error_weak_password = Dit wachtwoord komt te vaak voor. Kies er een dat moeilijker te raden is.
error_password_context = Dit wachtwoord bevat je naam, de naam van de site of een ander woord dat hier makkelijk te raden is. Kies een ander wachtwoord.
error_password_breached = Dit wachtwoord is in een datalek aangetroffen. Kies een ander wachtwoord.
error_password_reused =
    { $count ->
        [one] Het nieuwe wachtwoord mag niet gelijk zijn aan je laatste wachtwoord.
       *[other] Het nieuwe wachtwoord mag niet gelijk zijn aan een van je laatste { $count } wachtwoorden.
    }
error_password_unchanged = Kies een ander wachtwoord dan je huidige.
error_password_required = Vul je wachtwoord in om te bevestigen dat jij het bent.
error_signup_password = Vul het wachtwoord in dat je bij je registratie hebt gekozen.
error_email_change_proof = Vul het wachtwoord in van het account dat deze wijziging heeft aangevraagd, of log eerst in op dat account.
error_login_link_invalid = Deze inloglink is ongeldig. Vraag een nieuwe aan.
error_login_link_expired = Deze inloglink is verlopen. Vraag een nieuwe aan.
error_login_code_invalid = Die code is onjuist of werkt niet meer. Controleer de code of gebruik de link in de e-mail.
error_login_code_expired = Die code is verlopen. Vraag een nieuwe link aan.
error_link_invalid = Deze link is ongeldig. Vraag een nieuwe aan.
error_link_expired = Deze link is verlopen. Vraag een nieuwe aan.
error_link_used = Deze link is al gebruikt. Vraag een nieuwe aan.
error_code_invalid = De herstelcode is onjuist. Controleer de code of vraag een nieuwe aan.
error_code_expired = De herstelcode is verlopen. Vraag een nieuwe aan.
error_captcha_failed = De beveiligingscontrole is mislukt of verlopen. Probeer het opnieuw.
error_invalid_credentials = Het e-mailadres of wachtwoord is onjuist. Probeer het opnieuw.
error_initial_password_expired = Dit eenmalige wachtwoord is verlopen. Reset je wachtwoord of vraag een beheerder om een nieuw wachtwoord.
error_wrong_password = Dat is niet je wachtwoord. Probeer het opnieuw.
error_unknown_account = Er is geen account met dit e-mailadres. Registreer je eerst.
attempts_remaining =
    { $count ->
        [one] Je hebt nog { $count } poging.
       *[other] Je hebt nog { $count } pogingen.
    }
error_unauthenticated = Log in om door te gaan.
error_second_factor_required = Bevestig deze inlogpoging met je tweede factor.
error_enrol_by_mail = Je tweede factor moet opnieuw worden ingesteld. We hebben je daarvoor een link gemaild.
error_account_disabled = Dit account is niet actief. Neem contact op met support.
error_email_unverified = Bevestig je e-mailadres voordat je inlogt.
error_password_change_required = Wijzig je wachtwoord om door te gaan.
error_cross_site = Dit verzoek kwam van een andere site en is daarom geweigerd.
error_method_disabled = Deze inlogmethode is uitgeschakeld.
error_registration_closed = De registratie is gesloten.
error_approval_pending = Je account wacht op goedkeuring van een beheerder. We mailen je zodra er een besluit is.
approval_title = Wachten op goedkeuring
invitation_title = Je bent uitgenodigd
invitation_text = Kies hoe je je account bij { $site } wilt aanmaken.
invitation_by_email = Registreren met e-mail
error_domain_not_allowed = Je kunt { $email } hier niet gebruiken. Gebruik een adres van { $domains }.
error_domain_not_listed = Je kunt { $email } hier niet gebruiken. Gebruik je werk- of schooladres.
error_invitation_invalid = Deze uitnodiging is verlopen, opgebruikt of ingetrokken. Heb je je al geregistreerd? Log dan in. Vraag anders om een nieuwe uitnodiging.
error_forbidden = Je hebt hier geen rechten voor.
error_proxy_parameter = De proxy is ingesteld met de onbekende parameter ‘{ $name }’. De enige parameter is ‘role’.
error_proxy_target = Een proxy wilde dit verzoek op het verkeerde adres laten controleren. Het is daarom geweigerd.
error_proxy_header = De header ‘{ $name }’ kan doorgaan voor een header die alleen de proxy mag instellen. Het verzoek is daarom geweigerd.
error_last_admin = Dit is de laatste beheerder. Maak eerst iemand anders beheerder.
error_not_found = Niet gevonden.
error_method_not_allowed = Dit adres ondersteunt die HTTP-methode niet.
error_username_taken = Deze gebruikersnaam is al in gebruik. Kies een andere.
error_username_unsafe = Een gebruikersnaam mag gewone letters, cijfers, losse spaties en leestekens bevatten. Symbolen, onzichtbare tekens en een mix van alfabetten zijn niet toegestaan.
error_email_lookalike = Dit adres bevat een onzichtbaar teken, een ligatuur of een andere bijzondere lettervorm. Typ het in gewone letters.
error_email_taken = Er bestaat al een account met dit e-mailadres.
error_email_unchanged = Dit is al je adres.
error_role_invalid = Een rol bestaat uit 1 tot 64 letters, cijfers, punten, dubbele punten, streepjes of underscores.
error_too_large = Het verzoek is groter dan 16 KiB.
error_locked = Je account is geblokkeerd na te veel mislukte pogingen. Probeer het over { $time } opnieuw of reset je wachtwoord.
error_locked_recovery = Je account is geblokkeerd na te veel mislukte pogingen. Reset je wachtwoord om de blokkering op te heffen.
error_locked_admin = Je account is geblokkeerd na te veel mislukte pogingen. Neem contact op met support om de blokkering op te heffen.
error_wait = Te veel inlogpogingen. Wacht { $time } en probeer het dan opnieuw.
error_throttled = Te veel verzoeken. Probeer het over { $time } opnieuw.
error_mail_throttled = Voor dit adres is zojuist al een e-mail aangevraagd. Kijk in je inbox of probeer het over { $time } opnieuw.
error_internal = De authenticatie kan niet worden voltooid. Probeer het later opnieuw.
error_unavailable = Er is een tijdelijke storing. Probeer het zo opnieuw.

error_challenge_invalid = Deze inlogpoging is verlopen. Log opnieuw in.
error_recent_login_required = Log voor je veiligheid opnieuw in voordat je dit wijzigt.
error_factor_code = Die code is onjuist of al gebruikt.
error_codes_locked = Te veel onjuiste codes. Probeer het over { $time } opnieuw.
error_setup_expired = De tijd voor het instellen is verstreken. Begin opnieuw.
error_last_factor = Je account heeft een tweede factor nodig. Voeg een andere toe voordat je deze verwijdert.
error_no_factor = Voeg eerst een tweede factor toe.
error_passkey_failed = De passkey kon niet worden geverifieerd. Probeer het opnieuw.
error_passkey_unknown = Deze passkey hoort hier niet bij een account. Misschien is de passkey verwijderd.
error_too_many_passkeys = Een account kan maximaal 20 passkeys hebben. Verwijder er eerst een.
error_last_way_in = Dit is je enige inlogmethode. Voeg een andere toe voordat je deze verwijdert.
error_provider_failed = Het inloggen kon niet worden voltooid. Begin opnieuw.
error_provider_stale = Deze inlogpoging met { $provider } is verlopen of in een andere browser gestart. Begin opnieuw.
error_provider_denied = { $provider } heeft het inloggen niet goedgekeurd. Probeer het opnieuw of log op een andere manier in.
error_provider_down = Inloggen met { $provider } werkt nu niet. Probeer het later opnieuw of log op een andere manier in.
error_provider_closed = Er is hier geen account gekoppeld aan dit account bij { $provider }, en de registratie is gesloten. Heb je een account? Log dan op een andere manier in en koppel { $provider } in je profiel.
error_provider_unverified = { $provider } heeft je e-mailadres niet bevestigd. Kies een andere manier om je te registreren of in te loggen en koppel { $provider } daarna in je profiel.
error_provider_lookalike = Je adres bij { $provider } bevat een teken dat voor een ander teken kan doorgaan. Kies een andere manier om je te registreren of in te loggen en koppel { $provider } daarna in je profiel.
error_provider_taken = Er bestaat al een account met dit e-mailadres. Log daar op een andere manier op in en koppel { $provider } daarna in je profiel.
error_provider_linked = Dit account bij { $provider } is al gekoppeld, of jouw account is aan een ander account gekoppeld.
error_app_unknown = De app die je hierheen heeft gestuurd, is niet geregistreerd bij { $site }.
error_app_address = De app die je hierheen heeft gestuurd, gaf een terugkeeradres op dat niet voor die app is geregistreerd.
error_app_answer_stale = Deze inlogpoging bij een app is niet meer geldig. Ga terug naar de app en begin opnieuw.
error_user_code = Die code is onjuist, verlopen of al gebruikt. Controleer de code op je apparaat.
device_title = Verbind een apparaat
device_code_label = Vul de code in die je apparaat toont
device_continue = Doorgaan
device_confirm_title = Dit apparaat toestaan?
device_warning = Ga alleen door als je dit zelf bent gestart en het apparaat dat je voor je hebt deze code toont. Heeft iemand je de code gestuurd? Weiger dan.
device_address = Het verzoek van het apparaat kwam van { $ip }.
device_allowed_title = Apparaat verbonden
device_allowed = Je kunt teruggaan naar je apparaat.
device_denied_title = Apparaat niet verbonden
device_denied = Het apparaat heeft geen toegang gekregen. Je kunt deze pagina sluiten.
error_app_role = Je account heeft geen toegang tot { $app }. Neem contact op met een beheerder.
error_no_such_client = Er is geen app met de ID { $id }.
error_app_second_factor = Voor { $app } is een tweede factor nodig. Voeg er eerst een toe.
error_proxy_app = De proxy vraagt naar een app die bij { $site } niet bekend is. Daarom krijgt niemand toegang.
error_proxy_host = Dit is niet het adres waarmee de app bij { $site } bekend is. Daarom krijgt hier niemand toegang.
error_proxy_no_path = De proxy heeft niet doorgegeven welk pad is opgevraagd. Het verzoek is daarom geweigerd.
error_app_token = Het app-token is onjuist, verlopen of ingetrokken, of het hoort bij een andere app.
error_too_many_tokens =
    { $max ->
        [one] Een account kan maximaal { $max } app-token hebben. Trek dat eerst in.
       *[other] Een account kan maximaal { $max } app-tokens hebben. Trek er eerst een in.
    }
error_token_days = Vul een aantal dagen in van 1 tot en met { $max }.
token_app_required = Kies een app.
no_access_part = Je bent ingelogd als { $email }. Dat account mag dit deel van de app niet gebruiken.
no_access_switch = Ander account gebruiken
no_cookie_title = Cookie ontbreekt
no_cookie_text = Je kunt niet inloggen bij { $app }, omdat je browser de cookie van de app niet heeft teruggestuurd. Sta cookies toe voor { $host } en probeer het opnieuw.
no_cookie_hint = Zijn cookies al toegestaan? Meld het dan aan een beheerder: misschien houdt de proxy ze tegen.
no_cookie_retry = Opnieuw proberen
notice_token_revoked = Het app-token is ingetrokken.

setup_title = { $site } instellen
setup_text = Maak het eerste beheerdersaccount aan. Daarna werkt deze link niet meer.
setup_no_passwords = Wachtwoorden zijn uitgeschakeld, dus je logt in via een link die naar dit adres wordt gemaild.
setup_submit = Beheerder aanmaken
setup_factor_text = Een beheerder heeft toegang tot elk account. Beveilig het jouwe met een passkey of een authenticator-app.
setup_factor_skip = Nu overslaan
error_setup_link = Deze installatielink is onjuist of meer dan een uur oud. Herstart de server voor een nieuwe link.

secure_title = Beveilig je account
secure_text = Als jij niet degene was die inlogde, heeft iemand anders toegang tot het account { $email }.
secure_hint = Het account wordt overal uitgelogd en het wachtwoord werkt niet meer. Daarna mailen we je een link waarmee je weer toegang krijgt.
secure_submit = Mijn account beveiligen
secure_done = Je account is overal uitgelogd. We hebben een link naar { $email } gestuurd waarmee je weer toegang krijgt.

scope_openid = Zien welk account van jou is
scope_profile = Je naam en gebruikersnaam zien
scope_email = Je e-mailadres zien
scope_groups = Je rollen zien
scope_own = Namens jou handelen met het recht { $scope }
scope_resource = { $resource } namens jou gebruiken
scope_claims = Deze gegevens van je account zien: { $claims }
scope_offline_access = Deze toegang houden nadat je bent uitgelogd
scope_lifetime = Deze toegang maximaal { $time } blijven vernieuwen, tenzij je de app loskoppelt in je profiel
authenticator_name = Authenticator-app
notice_factor_added = Je tweede factor is toegevoegd.
notice_factor_removed = Die tweede factor is verwijderd.
notice_device_forgotten = Op dat apparaat wordt weer om een tweede factor gevraagd.
notice_linked = Het account is gekoppeld.
notice_unlinked = Het account is ontkoppeld.
notice_app_disconnected = De app is losgekoppeld.

magic_link_accepted = Inloglink verstuurd
notice_welcome = Welkom terug!
notice_no_password = Welkom! Je account heeft nog geen wachtwoord. Je kunt er een instellen in je profiel.
notice_logged_out = Je bent uitgelogd.
notice_resent = We hebben de e-mail opnieuw gestuurd.
notice_verified = Je e-mailadres is bevestigd. Je kunt nu inloggen.
notice_invitation = Je bent uitgenodigd. Maak hieronder je account aan.
notice_recovery_sent = Als er een account met dat adres bestaat, hebben we er een herstelmail naartoe gestuurd.
notice_password_reset = Je wachtwoord is gereset. Log in met je nieuwe wachtwoord.
notice_password_changed = Je wachtwoord is gewijzigd.
notice_name_changed = Je naam is opgeslagen.
notice_email_pending = We hebben een bevestigingslink naar het nieuwe adres gestuurd.
notice_email_cancelled = De wijziging van je e-mailadres is geannuleerd.
notice_email_changed = Je e-mailadres is gewijzigd.
notice_session_revoked = Die sessie is beëindigd.
notice_account_deleted = Je account is verwijderd.
mailbox_title = Demo-inbox
mailbox_text = Alle e-mails die deze demo heeft verstuurd, de nieuwste eerst. Vernieuw de pagina om nieuwe te zien.
mailbox_empty = Nog geen e-mails.
device_name = { $browser } op { $system }
device_unknown = Onbekend apparaat
language_name = Nederlands
language_label = Taal
error_language = Kies een van deze talen: { $languages }

mail_link_fallback = Werkt de knop niet? Kopieer dan dit adres naar je browser:
mail_not_you = Was jij dit niet? Reset dan meteen je wachtwoord en neem contact op met support.
mail_reset_button = Wachtwoord resetten

mail_magic_link_subject = Je inloglink – { $site }
mail_magic_link_body = Klik op de knop hieronder om in te loggen op je account. Deze link verloopt over { $time }.
mail_magic_link_button = Nu inloggen
mail_magic_link_code = Of vul deze code in op de pagina waar je de link hebt aangevraagd. Geef de code nooit aan iemand anders.
mail_magic_link_footer = Heb je deze inloglink niet aangevraagd? Negeer dan deze e-mail.

mail_verify_subject = Bevestig je e-mailadres – { $site }
mail_verify_body = Bevestig dit adres om je registratie af te ronden. Deze link verloopt over { $time }.
mail_verify_button = E-mailadres bevestigen
mail_verify_footer = Heb je je niet geregistreerd? Negeer dan deze e-mail.

mail_taken_subject = Je hebt al een account – { $site }
mail_taken_body = Iemand probeerde zich te registreren met dit adres, maar daar hoort al een account bij. Was jij dat? Dan kun je gewoon inloggen.
mail_taken_button = Inloggen
mail_taken_footer = Was jij het niet? Negeer dan deze e-mail. Er is niets aan je account veranderd.

mail_recovery_subject = Reset je wachtwoord – { $site }
mail_recovery_body = Vul deze code in of gebruik de knop hieronder om een nieuw wachtwoord te kiezen. Beide verlopen over { $time }.
mail_temporary_body = Log één keer in met dit tijdelijke wachtwoord of kies een nieuw wachtwoord via de knop hieronder. Beide verlopen over { $time }.
mail_recovery_footer = Heb je dit niet aangevraagd? Negeer dan deze e-mail. Je wachtwoord is niet gewijzigd.

mail_lock_subject = Beveiligingsmelding: account geblokkeerd – { $site }
mail_lock_body = Je account is geblokkeerd na te veel mislukte inlogpogingen. De laatste kwam van { $ip }.
mail_lock_footer = Was jij het niet? Dan probeert iemand misschien je wachtwoord te raden.
mail_lock_admin_footer = Alleen een beheerder kan de blokkering opheffen. Was jij het niet? Dan probeert iemand misschien je wachtwoord te raden.

mail_new_device_subject = Ingelogd op een nieuw apparaat – { $site }
mail_new_device_body = Iemand heeft op je account ingelogd met een browser die daar niet eerder voor is gebruikt.
mail_new_device_when = Wanneer: { $time }
mail_new_device_browser = Browser: { $device }
mail_new_device_address = IP-adres: { $ip }
mail_new_device_button = Dit was ik niet
mail_new_device_footer = Was jij het? Dan hoef je niets te doen. Deze link verloopt over { $time }.

mail_password_changed_subject = Je wachtwoord is gewijzigd – { $site }
mail_password_changed_body = Het wachtwoord van je account is zojuist gewijzigd vanaf { $ip }.
mail_ways_in_remain = Deze inlogmethoden blijven bestaan: { $names }. Verwijder in je profiel alles wat niet van jou is, of neem contact op met support.

mail_email_confirm_subject = Bevestig je nieuwe e-mailadres – { $site }
mail_email_confirm_body = Bevestig dat je voortaan dit adres voor je account wilt gebruiken. Deze link verloopt over { $time }.
mail_email_confirm_button = Dit adres gebruiken
mail_email_confirm_footer = Heb je dit niet aangevraagd? Negeer dan deze e-mail.
mail_email_pending_subject = Wijziging van e-mailadres aangevraagd – { $site }
mail_email_pending_body = Iemand heeft gevraagd het adres van je account te wijzigen in { $email }. Als je je wachtwoord wijzigt of overal uitlogt, wordt die aanvraag geannuleerd.
mail_email_changed_subject = Je e-mailadres is gewijzigd – { $site }
mail_email_changed_body = Je account gebruikt nu { $email } in plaats van dit adres.
mail_contact_support = Was jij dit niet? Neem dan meteen contact op met support.

mail_way_in_subject = Je inlogmethoden zijn gewijzigd – { $site }
mail_factor_added_body = Vanaf { $ip } is een tweede factor aan je account toegevoegd: { $name }
mail_factor_removed_body = Vanaf { $ip } is een tweede factor uit je account verwijderd: { $name }
mail_app_token_body = Vanaf { $ip } is een app-token voor je account aangemaakt: { $name }
mail_api_key_body = Vanaf { $ip } is met je account een sleutel voor de beheer-API aangemaakt: { $name }
mail_factors_cleared_body = Een beheerder heeft alle tweede factoren en herstelcodes uit je account verwijderd.
mail_codes_renewed_body = Je herstelcodes zijn vernieuwd vanaf { $ip }. De oude werken niet meer.
mail_linked_body = Vanaf { $ip } is een account bij { $name } aan jouw account gekoppeld. Daarmee kan nu onder jouw naam worden ingelogd.
mail_unlinked_body = Je account bij { $name } is ontkoppeld vanaf { $ip }.
mail_admin_unlinked_body = Een beheerder heeft je account ontkoppeld van { $name } en je overal uitgelogd.
mail_codes_locked_body = Iemand is vanaf { $ip } door de eerste inlogstap van je account gekomen en heeft daarna te veel onjuiste codes ingevuld.
mail_code_used_subject = Er is een herstelcode gebruikt – { $site }
mail_code_used_body = Een van je herstelcodes is gebruikt om in te loggen vanaf { $ip }. Je hebt er nog { $count } over.

mail_invite_subject = Je bent uitgenodigd – { $site }
mail_invite_body = Een beheerder heeft bij { $site } een account voor je aangemaakt. Deze link verloopt over { $time }.
mail_invite_button = Mijn account instellen
mail_invite_footer = Had je dit niet verwacht? Negeer dan deze e-mail.

mail_approval_subject = Een nieuw account wacht op goedkeuring – { $site }
mail_approval_body = { $email } heeft zich geregistreerd en dat adres bevestigd. Inloggen kan pas na goedkeuring door een beheerder.
mail_approval_button = Bekijken wie er wacht
mail_approval_footer = Bij veel registraties krijg je niet voor elke registratie een e-mail. In de lijst staan ze allemaal.
mail_approved_subject = Je account is goedgekeurd – { $site }
mail_approved_body = Een beheerder heeft je account goedgekeurd. Je kunt nu inloggen.
mail_approved_button = Inloggen
mail_approved_footer = Je krijgt deze e-mail omdat je je bij { $site } hebt geregistreerd.
mail_declined_subject = Je registratie is afgewezen – { $site }
mail_declined_body = Een beheerder heeft je registratie afgewezen. Het account is verwijderd.
mail_declined_footer = Denk je dat dit een vergissing is? Neem dan contact op met support.

mail_secured_subject = Je account is beveiligd – { $site }
mail_secured_body = Een beheerder heeft je account overal uitgelogd en het wachtwoord, de tweede factoren, de gekoppelde accounts en de verbonden apps verwijderd. Via de knop hieronder krijg je weer toegang. Deze link verloopt over { $time }.
mail_self_secured_body = Op jouw verzoek is je account overal uitgelogd en werkt het wachtwoord niet meer. Via de knop hieronder krijg je weer toegang. Deze link verloopt over { $time }.
mail_secured_button = Toegang herstellen
mail_secured_footer = Is de link verlopen? Vraag dan een nieuwe aan op de inlogpagina.

mail_enrol_subject = Stel je tweede factor opnieuw in – { $site }
mail_enrol_body = Je account is verhuisd naar een nieuwe inlogdienst en je tweede factor kon niet mee. Log in via de knop hieronder en stel een nieuwe in. Deze link verloopt over { $time }.
mail_enrol_button = Tweede factor instellen
mail_enrol_footer = Heb je niet zojuist geprobeerd in te loggen? Dan kent iemand anders je wachtwoord. Reset het op de inlogpagina.

mail_deleted_subject = Je account is verwijderd – { $site }
mail_deleted_body = Je account is op jouw verzoek verwijderd.

mail_test_subject = Testmail – { $site }
mail_test_body = Als je dit kunt lezen, kan { $site } e-mail versturen.
mail_test_footer = Een serverbeheerder heeft deze test aangevraagd. Je hoeft niets te doen.
