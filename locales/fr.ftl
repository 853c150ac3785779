### French. Written by a language model; no native speaker has reviewed it.

page_title = { $page } · { $site }
skip_to_content = Aller au contenu
nav_label = Menu principal
nav_login = Connexion
nav_dashboard = Mon espace
nav_profile = Profil
nav_admin = Admin
nav_logout = Déconnexion
working = En cours…
dismiss = Fermer
dialog_close = OK
back_to_login = Retour à la connexion
error_network = Impossible de joindre le serveur. Vérifiez votre connexion et réessayez.

time_seconds =
    { $count ->
        [one] { $count } seconde
       *[other] { $count } secondes
    }
time_minutes =
    { $count ->
        [one] { $count } minute
       *[other] { $count } minutes
    }
time_hours =
    { $count ->
        [one] { $count } heure
       *[other] { $count } heures
    }
time_days =
    { $count ->
        [one] { $count } jour
       *[other] { $count } jours
    }
date_time = { $day } { $month } { $year } à { $time } UTC
date_months = janv., févr., mars, avr., mai, juin, juil., août, sept., oct., nov., déc.
list_separator = { ", " }

email_label = Adresse e-mail *
email_placeholder = votre.adresse@example.com
email_required = Saisissez votre adresse e-mail.
email_invalid = Saisissez une adresse e-mail au format nom@example.com.
email_length = Une adresse e-mail compte de 6 à 255 caractères.
account_label = Adresse e-mail ou nom d’utilisateur *
account_placeholder = votre.adresse@example.com
account_required = Saisissez votre adresse e-mail ou votre nom d’utilisateur.
username_label = Nom d’utilisateur (facultatif)
username_invalid = Un nom d’utilisateur ne peut contenir ni @ ni caractère invisible.
name_label = Nom (facultatif)
name_invalid = Un nom ne peut contenir ni saut de ligne ni caractère de contrôle.
too_long =
    { $max ->
        [one] Utilisez au plus { $max } caractère.
       *[other] Utilisez au plus { $max } caractères.
    }

password_label = Mot de passe *
password_placeholder = Votre mot de passe
password_required = Saisissez votre mot de passe.
password_show = Afficher le mot de passe
password_hide = Masquer le mot de passe
password_shown = Votre mot de passe est visible.
password_hidden = Votre mot de passe est masqué.
new_password_label = Nouveau mot de passe *
new_password_required = Choisissez un mot de passe.
current_password_label = Mot de passe actuel *
confirm_password_label = Confirmer le mot de passe *
confirm_password_required = Saisissez à nouveau le mot de passe.
password_mismatch = Les mots de passe ne correspondent pas.
password_needs = Votre mot de passe doit respecter ces règles : { $rules }.
rules_help = Règles du mot de passe
rule_length =
    { $max ->
        [one] de { $min } à { $max } caractère
       *[other] de { $min } à { $max } caractères
    }
rule_upper = une majuscule
rule_lower = une minuscule
rule_digit = un chiffre
rule_special = un caractère spécial
rule_uncommon = pas un mot de passe courant
rule_context = sans votre nom ni celui du site
rule_history =
    { $count ->
        [one] différent du précédent ({ $count } mot de passe mémorisé)
       *[other] différent de vos { $count } derniers mots de passe
    }
rule_met = (règle respectée)
rule_unmet = (règle pas encore respectée)

home_title = Bienvenue sur { $site }
home_text = Connectez-vous pour accéder à votre compte.
home_continue = Accéder à votre compte

login_title = Connectez-vous à votre compte
login_subtitle = Bienvenue sur { $site }
login_form_label = Formulaire de connexion
login_tabs_label = Méthode de connexion
login_tab_magic_link = Lien magique
login_tab_password = Mot de passe
login_submit = Se connecter
login_busy = Connexion…
login_missing = Remplissez tous les champs obligatoires.
login_failed_title = Échec de la connexion
login_remember = Garder ma session ouverte
login_remember_hint = À éviter sur un appareil partagé
login_forgot = Mot de passe oublié ?
login_reset_offer = Réinitialiser le mot de passe
login_divider = ou
login_signup = Pas encore de compte ? S’inscrire
login_support = Un problème ? Contacter l’assistance
login_resend_verification = Renvoyer l’e-mail de vérification

magic_link_intro = Nous vous enverrons un lien de connexion sécurisé par e-mail. Pas besoin de mot de passe !
magic_link_submit = Envoyer le lien
magic_link_busy = Envoi…
magic_link_sent = Nous avons envoyé un lien de connexion à { $email }. Cliquez dessus pour vous connecter.
magic_link_open_title = Terminez votre connexion
magic_link_open_text = Vous allez vous connecter en tant que { $email }.
magic_link_no_password = Ce lien ne confirme pas le mot de passe choisi à l’inscription : vous n’en aurez donc pas encore. Vous pourrez en définir un dans votre profil.
magic_link_open_submit = Me connecter
magic_code_label = Ou saisissez le code
magic_code_hint = Les 8 chiffres du dernier e-mail reçu.
magic_code_submit = Se connecter avec le code
magic_code_resume = Saisir le code reçu par e-mail
link_request_new = Demander un nouveau lien

sent_title = Consultez vos e-mails !
sent_expires = Le lien expire dans { $time }
sent_expired = Le lien a expiré.
sent_not_received = Vous n’avez rien reçu ?
sent_resend = Renvoyer le lien
sent_resend_wait = (disponible dans { $time })
sent_change_email = Utiliser une autre adresse

signup_title = Créez votre compte
signup_subtitle = Cela ne prend qu’une minute
signup_email_label = { "" }
signup_password_label = { "" }
signup_submit = S’inscrire
signup_busy = Inscription…
signup_login = Déjà un compte ? Se connecter
signup_sent = Nous avons envoyé un message à { $email }. Ouvrez le lien qu’il contient pour terminer votre inscription.
verify_title = Vérifiez votre adresse e-mail
verify_text = Confirmez que { $email } est bien votre adresse.
verify_password_hint = Le mot de passe choisi à l’inscription.
verify_submit = Vérifier mon adresse
verify_resend_text = Saisissez l’adresse utilisée à l’inscription pour recevoir un nouveau lien.
verify_resend_submit = Renvoyer le lien

forgot_title = Mot de passe oublié ?
forgot_intro = Saisissez votre adresse e-mail : nous vous enverrons de quoi récupérer votre compte.
forgot_account_label = Compte *
forgot_submit = Envoyer l’e-mail
forgot_busy = Envoi…
forgot_have_code = J’ai déjà un code
reset_title = Choisissez un nouveau mot de passe
reset_first_title = Choisissez un mot de passe
reset_first_submit = Définir le mot de passe
reset_first_busy = Enregistrement…
reset_text = Pour { $email }
reset_code_label = Code de récupération *
reset_code_hint = Les 8 chiffres reçus par e-mail.
reset_code_required = Saisissez le code reçu par e-mail.
reset_submit = Réinitialiser
reset_busy = Réinitialisation…
reset_request_new = Demander un nouveau code
captcha_label = Chiffres de l’image *
captcha_required = Saisissez les chiffres de l’image ou de l’enregistrement.
captcha_image_alt = CAPTCHA : six chiffres à saisir. Ils sont lus à voix haute dans l’enregistrement ci-dessous.
captcha_audio = Écouter les chiffres (en anglais)
captcha_refresh = Afficher d’autres chiffres
captcha_working = Nous vérifions que vous n’êtes pas un robot…
captcha_done = Contrôle de sécurité terminé

dashboard_title = Mon espace
dashboard_greeting = Bonjour { $name }
dashboard_text = Votre session est ouverte sur { $site }.
dashboard_email = Adresse e-mail
dashboard_username = Nom d’utilisateur
dashboard_roles = Rôles
dashboard_apps = Vos applications
dashboard_manage = Gérer votre compte

profile_title = Votre profil
profile_forced_title = Modifiez votre mot de passe
forced_first_login = Votre mot de passe a été choisi par quelqu’un d’autre. Choisissez le vôtre pour continuer.
forced_expired = Votre mot de passe a expiré. Choisissez-en un nouveau pour continuer.
forced_admin = Un administrateur vous demande de modifier votre mot de passe. Choisissez-en un nouveau pour continuer.
forced_temporary = Vous avez utilisé un mot de passe temporaire. Choisissez le vôtre pour continuer.
profile_confirm_label = Votre mot de passe *
profile_log_in_again = Par sécurité, déconnectez-vous puis reconnectez-vous avant cette modification.
profile_name_title = Nom
profile_username_text = Votre nom d’utilisateur est { $username }.
profile_name_label = Nom affiché
profile_name_submit = Enregistrer le nom
profile_password_title = Mot de passe
profile_password_text = Modifier votre mot de passe vous déconnecte de vos autres appareils.
profile_password_none = Votre compte n’a pas encore de mot de passe.
profile_password_submit = Modifier le mot de passe
profile_password_set = Définir le mot de passe
profile_email_title = Adresse e-mail
profile_email_text = Votre adresse est { $email }. La nouvelle la remplacera dès que vous l’aurez confirmée.
profile_email_label = Nouvelle adresse e-mail *
profile_email_submit = Modifier l’adresse
profile_email_pending = En attente de confirmation
profile_email_cancel = Annuler la modification
confirm_email_title = Confirmez votre nouvelle adresse
confirm_email_text = Votre compte utilisera désormais { $email }.
confirm_email_proof = Prouvez d’abord que le compte à l’origine de cette demande est le vôtre. Si vous n’avez rien demandé, fermez cette page.
confirm_email_log_in = Se connecter pour confirmer
confirm_email_submit = Utiliser cette adresse
sessions_title = Sessions actives
sessions_current = Cet appareil
sessions_detail = Dernière utilisation le { $time } depuis { $ip }
sessions_revoke = Révoquer
sessions_revoke_all = Se déconnecter partout
sessions_log_in = Se reconnecter pour fermer d’autres sessions
history_title = Historique des connexions
history_success = Réussie
history_failure = Échec
history_detail = Le { $time } depuis { $ip }
delete_title = Suppression du compte
delete_text = Votre compte sera définitivement supprimé. Cette action est irréversible.
delete_confirm = Je comprends que mon compte sera supprimé
delete_confirm_required = Cochez la case pour confirmer.
delete_submit = Supprimer mon compte

factor_title = Confirmez votre identité
factor_code_text = Saisissez le code de votre application d’authentification.
factor_code_label = Code à 6 chiffres *
factor_code_required = Saisissez le code.
factor_recovery_text = Saisissez l’un des codes de récupération que vous avez conservés. Chacun ne sert qu’une fois.
factor_recovery_label = Code de récupération *
factor_passkey_text = Utilisez votre empreinte, votre visage, le verrouillage de l’écran ou une clé de sécurité.
factor_remember = Mémoriser cet appareil pendant { $time }
factor_submit = Confirmer
factor_passkey_submit = Utiliser ma clé d’accès
factor_use_app = Utiliser l’application d’authentification
factor_use_passkey = Utiliser une clé d’accès
factor_use_recovery = Utiliser un code de récupération
enrol_title = Ajoutez un second facteur
enrol_text = { $site } demande une seconde preuve de votre identité. Choisissez-en une pour terminer la connexion.
step_up_text = La page demandée exige une seconde preuve de votre identité. Ajoutez-en une, et vous y retournerez aussitôt.
step_up_log_in = Se reconnecter pour continuer
enrol_other = Choisir une autre méthode
authenticator_title = Configurez votre application d’authentification
authenticator_add = Configurer une application d’authentification
authenticator_replace = Changer d’application d’authentification
authenticator_scan = Scannez ce code QR avec votre application d’authentification, puis saisissez le code qu’elle affiche.
authenticator_qr_alt = Code QR de la clé de configuration ci-dessous
authenticator_key = Ou saisissez cette clé de configuration :
authenticator_open = Ouvrir dans une application de cet appareil
passkey_login = Se connecter avec une clé d’accès
passkey_add = Ajouter une clé d’accès
passkey_name_label = Nom de la nouvelle clé d’accès (facultatif)
passkey_rename = Renommer
passkey_rename_title = Renommez votre clé d’accès
notice_passkey_renamed = La clé d’accès a été renommée.
passkey_cancelled = La clé d’accès n’a pas été utilisée. Réessayez ou choisissez une autre méthode.
passkey_exists = Cet appareil a déjà une clé d’accès pour votre compte.
passkey_unsupported = Les clés d’accès nécessitent un navigateur à jour, avec JavaScript activé.
passkey_offer_title = Connectez-vous plus vite la prochaine fois
passkey_offer_text = Avec une clé d’accès, vous vous connectez grâce à votre empreinte, à votre visage ou au verrouillage de l’écran. Elle sert aussi de second facteur : votre mot de passe ne suffira plus pour accéder à votre compte.
passkey_offer_skip = Plus tard
codes_title = Conservez vos codes de récupération
codes_text = Si vous perdez votre second facteur, chacun de ces codes vous permet de vous connecter une fois. Gardez-les en lieu sûr : ils ne seront plus affichés.
codes_download = Télécharger
codes_saved = Je les ai conservés
codes_name = Codes de récupération
codes_left =
    { $count ->
        [one] { $count } restant
       *[other] { $count } restants
    }
codes_renew = Renouveler
factors_title = Seconds facteurs
factors_text = Avec un second facteur, votre mot de passe ou votre boîte mail ne suffit plus pour accéder à votre compte.
factors_added = Ajout le { $time }
factors_used = Dernière utilisation le { $time }
factors_remove = Supprimer
devices_title = Appareils mémorisés
devices_detail = Depuis { $ip }, jusqu’au { $time }
devices_forget = Oublier
review_title = Vérifiez vos méthodes de connexion
review_text = Un nouveau mot de passe ne les supprime pas. Supprimez celles que vous n’avez pas ajoutées vous-même.
review_none = Seuls votre mot de passe et votre boîte mail donnent accès à votre compte.
review_done = Continuer
log_in_to_change = Se reconnecter pour modifier
back_to_profile = Retour au profil

provider_login = Continuer avec { $provider }
linked_title = Comptes associés
linked_not = Non associé
linked_link = Associer
linked_unlink = Dissocier
apps_title = Applications connectées
apps_detail = Autorisée le { $time }
apps_disconnect = Déconnecter
tokens_title = Jetons d’application
tokens_text = Un jeton permet à un script ou à une application mobile d’utiliser une seule application en votre nom.
tokens_unused = Pas encore utilisé
tokens_expires = Expire le { $time }
tokens_revoke = Révoquer
token_app_label = Application
token_name_label = À quoi servira-t-il ? *
token_name_required = Saisissez un nom pour le jeton.
token_days_label = Jours avant expiration (facultatif)
token_create = Créer un jeton
token_title = Votre jeton d’application
token_text = Copiez-le maintenant : il ne sera plus affiché. Fournissez-le au programme comme mot de passe ou dans l’en-tête Latchkey-Token.
consent_title = Autoriser cette application ?
consent_text = { $app } demande à vous connecter en tant que { $email }. Cette application pourra :
consent_allow = Autoriser
consent_deny = Refuser
logout_title = Se déconnecter ?
logout_text = Le compte { $email } sera déconnecté du site { $site }.
logout_submit = Se déconnecter
logout_stay = Garder ma session ouverte
no_access_title = Accès refusé
no_access_text = Vous utilisez le compte { $email }, qui n’a pas accès à cette application.
onward_title = Retour à l’application
onward_link = Continuer

support_title = Un problème de connexion ?
support_mail_title = L’e-mail n’est pas arrivé
support_mail_text = Regardez dans vos courriers indésirables et vérifiez que l’adresse ne contient pas de faute de frappe. Demandez ensuite un nouvel e-mail.
support_password_title = Vous avez oublié votre mot de passe
support_password_text = Nous pouvons vous envoyer un e-mail pour en choisir un nouveau.
support_locked_title = Votre compte est verrouillé
support_locked_text = Un compte est verrouillé après trop de mots de passe incorrects. Le message affiché à la connexion explique comment le récupérer.
support_contact = Contacter l’assistance
support_no_contact = Le problème persiste ? Adressez-vous à la personne qui gère { $site }.

not_found_title = Page introuvable
not_found_text = Il n’y a rien à cette adresse. Vérifiez qu’elle ne contient pas de faute de frappe.
problem_title = Cela n’a pas fonctionné
go_home = Aller à la page d’accueil

error_missing_fields = Remplissez tous les champs obligatoires.
error_invalid_input = Corrigez les champs signalés et réessayez.
error_malformed = Impossible de lire la requête : { $cause }
error_weak_password = Ce mot de passe est trop courant. Choisissez-en un plus difficile à deviner.
error_password_context = Ce mot de passe contient votre nom, celui du site ou un autre mot facile à deviner ici. Choisissez-en un autre.
error_password_breached = Ce mot de passe figure dans une fuite de données. Choisissez-en un autre.
error_password_reused =
    { $count ->
        [one] Le nouveau mot de passe doit être différent du précédent ({ $count } mot de passe mémorisé).
       *[other] Le nouveau mot de passe doit être différent des { $count } précédents.
    }
error_password_unchanged = Choisissez un mot de passe différent de l’actuel.
error_password_required = Saisissez votre mot de passe pour confirmer votre identité.
error_signup_password = Saisissez le mot de passe choisi à l’inscription.
error_email_change_proof = Saisissez le mot de passe du compte qui a demandé cette modification, ou connectez-vous d’abord à ce compte.
error_login_link_invalid = Ce lien de connexion n’est pas valide. Demandez-en un nouveau.
error_login_link_expired = Ce lien de connexion a expiré. Demandez-en un nouveau.
error_login_code_invalid = Ce code est incorrect ou ne fonctionne plus. Vérifiez-le ou utilisez le lien reçu par e-mail.
error_login_code_expired = Ce code a expiré. Demandez un nouveau lien.
error_link_invalid = Ce lien n’est pas valide. Demandez-en un nouveau.
error_link_expired = Ce lien a expiré. Demandez-en un nouveau.
error_link_used = Ce lien a déjà été utilisé. Demandez-en un nouveau.
error_code_invalid = Le code de récupération est incorrect. Vérifiez-le ou demandez-en un nouveau.
error_code_expired = Le code de récupération a expiré. Demandez-en un nouveau.
error_captcha_failed = Le contrôle de sécurité a échoué ou a expiré. Réessayez.
error_invalid_credentials = Adresse e-mail ou mot de passe incorrect. Réessayez.
error_initial_password_expired = Ce mot de passe à usage unique a expiré. Réinitialisez votre mot de passe ou demandez-en un nouveau à un administrateur.
error_wrong_password = Ce n’est pas votre mot de passe. Réessayez.
error_unknown_account = Aucun compte ne correspond à cette adresse e-mail. Inscrivez-vous.
attempts_remaining =
    { $count ->
        [one] Il reste { $count } tentative.
       *[other] Il reste { $count } tentatives.
    }
error_unauthenticated = Connectez-vous pour continuer.
error_second_factor_required = Confirmez cette connexion avec votre second facteur.
error_enrol_by_mail = Votre second facteur doit être reconfiguré. Nous vous avons envoyé un lien par e-mail pour le faire.
error_account_disabled = Ce compte est inactif. Contactez l’assistance.
error_email_unverified = Vérifiez votre adresse e-mail avant de vous connecter.
error_password_change_required = Modifiez votre mot de passe pour continuer.
error_cross_site = Cette requête a été refusée, car elle provient d’un autre site.
error_method_disabled = Cette méthode de connexion est désactivée.
error_registration_closed = Les inscriptions sont fermées.
error_approval_pending = Votre compte attend l’approbation d’un administrateur. Nous vous informerons de sa décision par e-mail.
approval_title = En attente d’approbation
invitation_title = Vous avez reçu une invitation
invitation_text = Choisissez comment créer votre compte sur { $site }.
invitation_by_email = S’inscrire par e-mail
error_domain_not_allowed = L’adresse { $email } n’est pas acceptée ici. Utilisez une adresse en { $domains }.
error_domain_not_listed = L’adresse { $email } n’est pas acceptée ici. Utilisez votre adresse professionnelle ou scolaire.
error_invitation_invalid = Cette invitation a expiré, a déjà servi ou a été retirée. Si vous avez déjà un compte, connectez-vous. Sinon, demandez une nouvelle invitation.
error_forbidden = Vous n’avez pas l’autorisation d’effectuer cette action.
error_proxy_parameter = Le proxy est configuré avec le paramètre inconnu « { $name } ». Le seul paramètre admis est « role ».
error_proxy_target = Cette requête a été refusée, car un proxy l’a soumise pour vérification à la mauvaise adresse.
error_proxy_header = La requête a été refusée, car l’en-tête « { $name } » pourrait passer pour un en-tête réservé au proxy.
error_last_admin = Il s’agit du dernier administrateur. Nommez d’abord un autre administrateur.
error_not_found = Introuvable.
error_method_not_allowed = Cette adresse n’accepte pas cette méthode HTTP.
error_username_taken = Ce nom d’utilisateur est déjà pris. Choisissez-en un autre.
error_username_unsafe = Un nom d’utilisateur accepte les lettres courantes, les chiffres, les espaces simples et la ponctuation. Il ne peut ni contenir de symboles ou de caractères invisibles, ni mélanger les alphabets.
error_email_lookalike = Cette adresse contient un caractère invisible, une ligature ou une autre forme spéciale de lettre. Saisissez-la en lettres ordinaires.
error_email_taken = Un compte existe déjà avec cette adresse e-mail.
error_email_unchanged = C’est déjà votre adresse.
error_role_invalid = Un rôle compte de 1 à 64 caractères : lettres, chiffres, points, deux-points, tirets ou tirets bas.
error_too_large = La requête dépasse 16 KiB.
error_locked = Votre compte a été verrouillé après trop de tentatives infructueuses. Réessayez dans { $time } ou réinitialisez votre mot de passe.
error_locked_recovery = Votre compte a été verrouillé après trop de tentatives infructueuses. Réinitialisez votre mot de passe pour le déverrouiller.
error_locked_admin = Votre compte a été verrouillé après trop de tentatives infructueuses. Contactez l’assistance pour le déverrouiller.
error_wait = Trop de tentatives de connexion. Patientez { $time } avant de réessayer.
error_throttled = Trop de requêtes. Réessayez dans { $time }.
error_mail_throttled = Un e-mail a été demandé récemment pour cette adresse. Consultez votre boîte de réception ou réessayez dans { $time }.
error_internal = L’authentification ne peut pas aboutir. Réessayez plus tard.
error_unavailable = Le système rencontre un problème temporaire. Réessayez dans un instant.

error_challenge_invalid = Cette tentative de connexion a expiré. Reconnectez-vous.
error_recent_login_required = Par sécurité, reconnectez-vous avant cette modification.
error_factor_code = Ce code est incorrect ou a déjà été utilisé.
error_codes_locked = Trop de codes incorrects. Réessayez dans { $time }.
error_setup_expired = Cette configuration a expiré. Recommencez-la.
error_last_factor = Votre compte doit avoir un second facteur. Ajoutez-en un autre avant de supprimer celui-ci.
error_no_factor = Ajoutez d’abord un second facteur.
error_passkey_failed = Impossible de vérifier la clé d’accès. Réessayez.
error_passkey_unknown = Cette clé d’accès ne correspond à aucun compte ici. Elle a peut-être été supprimée.
error_too_many_passkeys = Un compte peut avoir au plus 20 clés d’accès. Supprimez-en d’abord une.
error_last_way_in = C’est votre seule méthode de connexion. Ajoutez-en une autre avant de la supprimer.
error_provider_failed = La connexion n’a pas abouti. Recommencez.
error_provider_stale = Cette connexion avec { $provider } a expiré ou a commencé dans un autre navigateur. Recommencez.
error_provider_denied = { $provider } n’a pas approuvé la connexion. Réessayez ou connectez-vous autrement.
error_provider_down = La connexion avec { $provider } ne fonctionne pas pour le moment. Réessayez plus tard ou connectez-vous autrement.
error_provider_closed = Aucun compte ici n’est associé à ce compte { $provider }, et les inscriptions sont fermées. Si vous avez un compte, connectez-vous autrement et associez { $provider } dans votre profil.
error_provider_unverified = { $provider } n’a pas confirmé votre adresse e-mail. Inscrivez-vous ou connectez-vous autrement, puis associez { $provider } dans votre profil.
error_provider_lookalike = Votre adresse chez { $provider } contient un caractère qui pourrait passer pour un autre. Inscrivez-vous ou connectez-vous autrement, puis associez { $provider } dans votre profil.
error_provider_taken = Un compte existe déjà avec cette adresse e-mail. Connectez-vous à ce compte autrement, puis associez { $provider } dans votre profil.
error_provider_linked = Ce compte { $provider } est déjà associé, ou votre compte est associé à un autre.
error_app_unknown = L’application d’où vous venez n’est pas enregistrée sur { $site }.
error_app_address = L’application d’où vous venez a fourni une adresse de retour qu’elle n’a pas enregistrée.
error_app_answer_stale = Cette tentative de connexion à une application a pris fin. Retournez dans l’application et recommencez.
error_user_code = Ce code est incorrect, a expiré ou a déjà été utilisé. Vérifiez le code sur votre appareil.
device_title = Connecter un appareil
device_code_label = Saisissez le code affiché sur votre appareil
device_continue = Continuer
device_confirm_title = Autoriser cet appareil ?
device_warning = Ne continuez que si vous êtes à l’origine de cette demande et que l’appareil devant vous affiche ce code. Si quelqu’un vous l’a envoyé, refusez.
device_address = L’appareil a fait sa demande depuis { $ip }.
device_allowed_title = Appareil connecté
device_allowed = Vous pouvez revenir à votre appareil.
device_denied_title = Appareil non connecté
device_denied = L’appareil n’a obtenu aucun accès. Vous pouvez fermer cette page.
error_app_role = Votre compte n’a pas accès à { $app }. Adressez-vous à un administrateur.
error_no_such_client = Aucune application n’a l’identifiant { $id }.
error_app_second_factor = { $app } exige un second facteur. Ajoutez-en d’abord un.
error_proxy_app = Le proxy indique une application que { $site } ne connaît pas : personne ne peut donc y accéder.
error_proxy_host = Cette adresse n’est pas celle de l’application dans { $site } : personne ne peut donc y accéder ici.
error_proxy_no_path = La requête a été refusée, car le proxy n’a pas indiqué le chemin demandé.
error_app_token = Le jeton d’application est incorrect, expiré, révoqué ou destiné à une autre application.
error_too_many_tokens =
    { $max ->
        [one] Un compte peut avoir au plus { $max } jeton d’application. Révoquez-en d’abord un.
       *[other] Un compte peut avoir au plus { $max } jetons d’application. Révoquez-en d’abord un.
    }
error_token_days = Saisissez un nombre de jours compris entre 1 et { $max }.
token_app_required = Choisissez une application.
no_access_part = Vous utilisez le compte { $email }, qui n’a pas accès à cette partie de l’application.
no_access_switch = Changer de compte
no_cookie_title = Cookie manquant
no_cookie_text = { $app } ne peut pas vous connecter, car votre navigateur n’a pas renvoyé son cookie. Autorisez les cookies pour { $host } et réessayez.
no_cookie_hint = Si les cookies sont autorisés, prévenez un administrateur : le proxy les supprime peut-être.
no_cookie_retry = Réessayer
notice_token_revoked = Le jeton d’application a été révoqué.

setup_title = Configurez { $site }
setup_text = Créez le premier compte administrateur. Ce lien cessera ensuite de fonctionner.
setup_no_passwords = Les mots de passe sont désactivés : vous vous connecterez grâce à un lien envoyé à cette adresse.
setup_submit = Créer le compte admin
setup_factor_text = Un administrateur peut accéder à tous les comptes. Protégez le vôtre avec une clé d’accès ou une application d’authentification.
setup_factor_skip = Ignorer pour l’instant
error_setup_link = Ce lien de configuration est incorrect ou date de plus d’une heure. Redémarrez le serveur pour en obtenir un nouveau.

secure_title = Sécurisez votre compte
secure_text = Si cette connexion ne venait pas de vous, quelqu’un d’autre a accès au compte { $email }.
secure_hint = Le compte sera déconnecté partout et son mot de passe ne fonctionnera plus. Nous vous enverrons ensuite un lien par e-mail pour le récupérer.
secure_submit = Sécuriser mon compte
secure_done = Votre compte a été déconnecté partout. Nous avons envoyé un lien à { $email } : ouvrez-le pour récupérer votre compte.

scope_openid = Savoir quel compte est le vôtre
scope_profile = Voir votre nom et votre nom d’utilisateur
scope_email = Voir votre adresse e-mail
scope_groups = Voir vos rôles
scope_own = Agir en votre nom avec l’autorisation { $scope }
scope_resource = Utiliser { $resource } en votre nom
scope_claims = Voir ces informations de votre compte : { $claims }
scope_offline_access = Conserver cet accès après votre déconnexion
scope_lifetime = Renouveler cet accès pendant { $time } au plus, sauf si vous déconnectez l’application dans votre profil
authenticator_name = Application d’authentification
notice_factor_added = Votre second facteur a été ajouté.
notice_factor_removed = Ce second facteur a été supprimé.
notice_device_forgotten = Un second facteur sera de nouveau demandé sur cet appareil.
notice_linked = Le compte a été associé.
notice_unlinked = Le compte a été dissocié.
notice_app_disconnected = L’application a été déconnectée.

magic_link_accepted = Lien magique envoyé
notice_welcome = Bon retour parmi nous !
notice_no_password = Bienvenue ! Votre compte n’a pas encore de mot de passe. Vous pouvez en définir un dans votre profil.
notice_logged_out = Votre session a été fermée.
notice_resent = Nous l’avons renvoyé.
notice_verified = Votre adresse e-mail est vérifiée. Vous pouvez maintenant vous connecter.
notice_invitation = Vous avez reçu une invitation. Créez votre compte ci-dessous.
notice_recovery_sent = Si un compte existe pour cette adresse, nous y avons envoyé un e-mail de récupération.
notice_password_reset = Votre mot de passe a été réinitialisé. Connectez-vous avec le nouveau.
notice_password_changed = Votre mot de passe a été modifié.
notice_name_changed = Votre nom a été enregistré.
notice_email_pending = Nous avons envoyé un lien de confirmation à la nouvelle adresse.
notice_email_cancelled = La modification de l’adresse a été annulée.
notice_email_changed = Votre adresse e-mail a été modifiée.
notice_session_revoked = Cette session a été fermée.
notice_account_deleted = Votre compte a été supprimé.
mailbox_title = Boîte mail de démonstration
mailbox_text = Tous les e-mails envoyés par cette démo, du plus récent au plus ancien. Actualisez la page pour voir les nouveaux.
mailbox_empty = Aucun e-mail pour l’instant.
device_name = { $browser } sur { $system }
device_unknown = Appareil inconnu
language_name = Français
language_label = Langue
error_language = Choisissez l’une de ces langues : { $languages }

mail_link_fallback = Si le bouton ne fonctionne pas, copiez cette adresse dans votre navigateur :
mail_not_you = Si ce n’était pas vous, réinitialisez immédiatement votre mot de passe et contactez l’assistance.
mail_reset_button = Réinitialiser mon mot de passe

mail_magic_link_subject = Votre lien de connexion - { $site }
mail_magic_link_body = Cliquez sur le bouton ci-dessous pour vous connecter à votre compte. Ce lien expire dans { $time }.
mail_magic_link_button = Me connecter
mail_magic_link_code = Ou saisissez ce code sur la page où vous avez demandé le lien. Ne le communiquez jamais à personne.
mail_magic_link_footer = Si vous n’avez pas demandé à vous connecter, ignorez cet e-mail.

mail_verify_subject = Vérifiez votre adresse e-mail - { $site }
mail_verify_body = Confirmez cette adresse pour terminer votre inscription. Ce lien expire dans { $time }.
mail_verify_button = Vérifier mon adresse
mail_verify_footer = Si cette inscription ne vient pas de vous, ignorez cet e-mail.

mail_taken_subject = Vous avez déjà un compte - { $site }
mail_taken_body = Quelqu’un a tenté de s’inscrire avec cette adresse, qui correspond déjà à un compte. Si c’était vous, connectez-vous plutôt.
mail_taken_button = Se connecter
mail_taken_footer = Si ce n’était pas vous, ignorez cet e-mail. Votre compte n’a pas été modifié.

mail_recovery_subject = Réinitialisez votre mot de passe - { $site }
mail_recovery_body = Saisissez ce code pour choisir un nouveau mot de passe, ou utilisez le bouton ci-dessous. Les deux expirent dans { $time }.
mail_temporary_body = Connectez-vous une fois avec ce mot de passe temporaire, ou utilisez le bouton ci-dessous pour en choisir un nouveau. Les deux expirent dans { $time }.
mail_recovery_footer = Si vous n’avez rien demandé, ignorez cet e-mail. Votre mot de passe n’a pas été modifié.

mail_lock_subject = Alerte de sécurité : compte verrouillé - { $site }
mail_lock_body = Votre compte a été verrouillé après trop de tentatives de connexion infructueuses. La dernière provenait de { $ip }.
mail_lock_footer = Si ce n’était pas vous, quelqu’un essaie peut-être de deviner votre mot de passe.
mail_lock_admin_footer = Seul un administrateur peut le déverrouiller. Si ce n’était pas vous, quelqu’un essaie peut-être de deviner votre mot de passe.

mail_new_device_subject = Connexion depuis un nouvel appareil - { $site }
mail_new_device_body = Quelqu’un s’est connecté à votre compte depuis un navigateur jamais utilisé avec ce compte.
mail_new_device_when = Date : { $time }
mail_new_device_browser = Navigateur : { $device }
mail_new_device_address = Adresse IP : { $ip }
mail_new_device_button = Ce n’était pas moi
mail_new_device_footer = Si c’était vous, vous n’avez rien à faire. Ce lien expire dans { $time }.

mail_password_changed_subject = Votre mot de passe a été modifié - { $site }
mail_password_changed_body = Le mot de passe de votre compte vient d’être modifié depuis { $ip }.
mail_ways_in_remain = Ces méthodes de connexion restent actives : { $names }. Dans votre profil, supprimez celles qui ne sont pas les vôtres, ou contactez l’assistance.

mail_email_confirm_subject = Confirmez votre nouvelle adresse e-mail - { $site }
mail_email_confirm_body = Confirmez que votre compte doit désormais utiliser cette adresse. Ce lien expire dans { $time }.
mail_email_confirm_button = Utiliser cette adresse
mail_email_confirm_footer = Si vous n’avez rien demandé, ignorez cet e-mail.
mail_email_pending_subject = Demande de modification de l’adresse e-mail - { $site }
mail_email_pending_body = Quelqu’un a demandé à remplacer l’adresse de votre compte par { $email }. Pour annuler cette demande, modifiez votre mot de passe ou déconnectez-vous partout.
mail_email_changed_subject = Votre adresse e-mail a été modifiée - { $site }
mail_email_changed_body = Votre compte utilise désormais { $email } à la place de cette adresse.
mail_contact_support = Si ce n’était pas vous, contactez immédiatement l’assistance.

mail_way_in_subject = Vos méthodes de connexion ont changé - { $site }
mail_factor_added_body = Un second facteur a été ajouté à votre compte depuis { $ip } : { $name }
mail_factor_removed_body = Un second facteur a été supprimé de votre compte depuis { $ip } : { $name }
mail_app_token_body = Un jeton d’application a été créé pour votre compte depuis { $ip } : { $name }
mail_api_key_body = Une clé de l’API d’administration a été créée avec votre compte depuis { $ip } : { $name }
mail_factors_cleared_body = Un administrateur a supprimé tous les seconds facteurs et codes de récupération de votre compte.
mail_codes_renewed_body = Vos codes de récupération ont été renouvelés depuis { $ip }. Les anciens ne fonctionnent plus.
mail_linked_body = Un compte { $name } a été associé au vôtre depuis { $ip }. Il permet désormais de se connecter en votre nom.
mail_unlinked_body = Votre compte { $name } a été dissocié depuis { $ip }.
mail_admin_unlinked_body = Un administrateur a dissocié votre compte { $name } et fermé toutes vos sessions.
mail_codes_locked_body = Depuis { $ip }, quelqu’un a franchi la première étape de connexion à votre compte, puis a saisi trop de codes incorrects.
mail_code_used_subject = Un code de récupération a été utilisé - { $site }
mail_code_used_body = L’un de vos codes de récupération a servi à une connexion depuis { $ip }. Il vous en reste { $count }.

mail_invite_subject = Vous avez reçu une invitation - { $site }
mail_invite_body = Un administrateur vous a créé un compte sur { $site }. Ce lien expire dans { $time }.
mail_invite_button = Configurer mon compte
mail_invite_footer = Si vous n’attendiez pas cet e-mail, ignorez-le.

mail_approval_subject = Un nouveau compte attend une approbation - { $site }
mail_approval_body = Une personne s’est inscrite avec l’adresse { $email } et l’a confirmée. Elle ne pourra se connecter qu’après l’approbation d’un administrateur.
mail_approval_button = Voir les comptes en attente
mail_approval_footer = Quand les inscriptions sont nombreuses, elles ne font pas toutes l’objet d’un e-mail. Toutes figurent dans la liste.
mail_approved_subject = Votre compte est approuvé - { $site }
mail_approved_body = Un administrateur a approuvé votre compte. Vous pouvez maintenant vous connecter.
mail_approved_button = Se connecter
mail_approved_footer = Vous recevez cet e-mail à la suite de votre inscription sur { $site }.
mail_declined_subject = Votre inscription a été refusée - { $site }
mail_declined_body = Un administrateur a refusé votre inscription, et le compte a été supprimé.
mail_declined_footer = Si vous pensez qu’il s’agit d’une erreur, contactez l’assistance.

mail_secured_subject = Votre compte a été sécurisé - { $site }
mail_secured_body = Un administrateur a déconnecté votre compte partout et en a supprimé le mot de passe, les seconds facteurs, les comptes associés et les applications connectées. Utilisez le bouton ci-dessous pour le récupérer. Ce lien expire dans { $time }.
mail_self_secured_body = À votre demande, votre compte a été déconnecté partout et son mot de passe ne fonctionne plus. Utilisez le bouton ci-dessous pour récupérer votre compte. Ce lien expire dans { $time }.
mail_secured_button = Récupérer mon compte
mail_secured_footer = Si le lien a expiré, demandez-en un nouveau sur la page de connexion.

mail_enrol_subject = Reconfigurez votre second facteur - { $site }
mail_enrol_body = Votre compte a été transféré vers un nouveau service de connexion, mais son second facteur n’a pas pu l’être. Utilisez le bouton ci-dessous pour vous connecter et en configurer un nouveau. Ce lien expire dans { $time }.
mail_enrol_button = Configurer mon second facteur
mail_enrol_footer = Si vous ne venez pas d’essayer de vous connecter, quelqu’un d’autre connaît votre mot de passe. Réinitialisez-le sur la page de connexion.

mail_deleted_subject = Votre compte a été supprimé - { $site }
mail_deleted_body = Votre compte a été supprimé à votre demande.

mail_test_subject = E-mail de test - { $site }
mail_test_body = Si vous lisez ce message, { $site } peut envoyer des e-mails.
mail_test_footer = Ce test a été demandé par un opérateur. Vous n’avez rien à faire.
